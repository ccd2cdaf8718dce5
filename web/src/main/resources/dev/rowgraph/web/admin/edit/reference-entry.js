/** @import { Relation, Row } from '../schema/schema.js' */
/** @import { Draft, Places, Surroundings } from './draft.js' */
import { textOf } from '../api/json.js';
import { keyOf } from '../schema/keys.js';
import { labelOf } from '../schema/labels.js';
import { isMandatory } from '../schema/members.js';
import { only, valueOf } from '../schema/rows.js';
import { Picker } from '../ui/picker.js';

/**
 * A parent, by its key and label. One that is out of the caller's reach has no row.
 * @typedef {{key: string, label: string, row?: Row}} Choice
 */

/** A reference in a form: a stored parent, a new one, or none. */
export class ReferenceEntry {
  error = '';
  /** @type {Choice | undefined} */
  choice;
  /** @type {Draft | undefined} */
  created;
  /** @type {Choice | undefined} */
  #initial;
  #isNew;

  /**
   * @param {Relation} reference
   * @param {Row | undefined} stored
   * @param {Surroundings} surroundings
   */
  constructor(reference, stored, { leaving, nest }) {
    this.member = reference;
    this.#isNew = !stored;
    this.required = isMandatory(reference) && (Boolean(stored) || reference.columns.some((column) => column.required));
    const create = (/** @type {string} */ typed) => (this.created = nest(reference, typed));
    this.picker = new Picker(reference.target, leaving, {
      onPick: (row) => this.choose(row),
      onCreate: reference.target.can('insert') ? create : undefined,
      onClear: () => this.choose(undefined),
    });
    this.id = this.picker.id;
    if (stored) this.reset(stored);
  }

  get changed() {
    return Boolean(this.created) || this.choice?.key !== this.#initial?.key;
  }

  /** The key of what is chosen, to compare with {@link storedIn}. */
  get value() {
    return this.created ? undefined : (this.choice?.key ?? null);
  }

  /** @param {Row | undefined} row */
  choose(row) {
    this.choice = row && this.#choiceOf(row);
    this.error = '';
  }

  /**
   * Chooses a parent without that counting as an edit.
   * @param {Row} row
   */
  preset(row) {
    this.choice = this.#initial = this.#choiceOf(row);
  }

  /** @param {Row} row */
  #choiceOf(row) {
    const { target } = this.member;
    return { key: keyOf(target, row), label: labelOf(target, row), row };
  }

  /** @type {(stored: Row) => Choice | undefined} */
  #choiceIn = (stored) => {
    if (stored[this.member.name]) return this.#choiceOf(stored[this.member.name]);
    const values = this.member.columns.map((column) => valueOf(stored, column));
    const text = values.map(textOf).join(', ');
    return values.includes(null) ? undefined : { key: text, label: text };
  };

  /** @param {Row} stored */
  storedIn(stored) {
    return this.#choiceIn(stored)?.key ?? null;
  }

  /** @param {Row} stored */
  reset(stored) {
    this.choice = this.#initial = this.#choiceIn(stored);
    this.created = undefined;
  }

  /** @param {Row} stored */
  rebase(stored) {
    if (this.changed) this.#initial = this.#choiceIn(stored);
    else this.reset(stored);
  }

  /** @type {(body: Row, pointer: string, places: Places) => void} */
  write = (body, pointer, places) => {
    const { name, columns, target } = this.member;
    for (const path of [name, ...columns.map((column) => column.name.replaceAll('.', '/'))]) {
      if (!places.has(`${pointer}/${path}`)) places.set(`${pointer}/${path}`, this);
    }
    if (this.created) body[name] = this.created.body(`${pointer}/${name}`, places);
    else if (this.#isNew ? this.choice : this.changed)
      body[name] = this.choice?.row ? only(this.choice.row, target.key) : null;
  };
}
