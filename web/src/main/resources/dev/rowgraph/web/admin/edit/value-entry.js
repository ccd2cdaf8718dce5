/** @import { Attribute, Row } from '../schema/schema.js' */
/** @import { Places } from './draft.js' */
import { parseJson, textOf } from '../api/json.js';
import { uniqueId } from '../app/redraw.js';
import { putValue, valueOf } from '../schema/rows.js';
import { isNumeric } from '../schema/schema.js';

/**
 * What an input holds: text, null, or undefined for a new row's value that is left to the database.
 * @typedef {string | null | undefined} Typed
 */

/** One attribute in a form. */
export class ValueEntry {
  id = uniqueId();
  error = '';
  /** Whether a date or time is filled in only in part, in which case the browser reports it as empty. */
  incomplete = false;
  /** @type {Typed} */
  value;
  /** @type {Typed} */
  #initial;

  /**
   * @param {Attribute} attribute
   * @param {Row | undefined} stored
   */
  constructor(attribute, stored) {
    this.member = attribute;
    this.isNew = !stored;
    this.required = stored ? !attribute.nullable : attribute.required;
    if (stored) this.reset(stored);
  }

  get changed() {
    return this.value !== this.#initial || this.incomplete;
  }

  /** The value as the form began with it. */
  get initial() {
    return this.#initial;
  }

  /** What an empty input can stand for, the usual meaning first. */
  get blanks() {
    const { type, nullable, hasDefault, required, values } = this.member;
    /** @type {Typed[]} */
    const blanks = this.isNew ? [undefined] : [];
    if (nullable && (!this.isNew || hasDefault)) blanks.push(null);
    if (type === 'text' && !values && (!required || this.#initial === '')) blanks.push('');
    return blanks.length ? blanks : [null];
  }

  /** @param {Typed} blank */
  textOfBlank(blank) {
    if (blank === '') return 'empty text';
    if (blank === undefined && this.member.hasDefault) return 'default';
    return this.member.nullable ? 'null' : '';
  }

  /** @param {string} text */
  type(text) {
    this.value = text === '' ? this.blanks[0] : text;
    this.error = '';
  }

  /** @param {Row} stored */
  storedIn(stored) {
    const value = valueOf(stored, this.member) ?? null;
    if (value === null) return null;
    return this.member.type === 'json' ? JSON.stringify(value, null, 2) : textOf(value);
  }

  /** @param {Row} stored */
  reset(stored) {
    this.value = this.#initial = this.storedIn(stored);
  }

  /**
   * Measures changes against a newer state of the row, and keeps what was typed.
   * @param {Row} stored
   */
  rebase(stored) {
    if (this.changed) this.#initial = this.storedIn(stored);
    else this.reset(stored);
  }

  /** @type {(body: Row, pointer: string, places: Places) => void} */
  write = (body, pointer, places) => {
    places.set(`${pointer}/${this.member.name.replaceAll('.', '/')}`, this);
    if (this.incomplete) this.error = 'is not complete';
    else if (this.changed) putValue(body, this.member, this.#json());
  };

  /** Numbers go as text, which the API reads digit for digit. */
  #json() {
    const { value, member } = this;
    if (typeof value !== 'string') return value;
    if (member.type !== 'json' && member.type !== 'array')
      return isNumeric(member) || member.type === 'uuid' ? value.trim() : value;
    try {
      return parseJson(value);
    } catch {
      this.error = member.type === 'json' ? 'is not valid JSON' : 'must be a list such as ["a", "b"] or [1, 2]';
      return undefined;
    }
  }
}
