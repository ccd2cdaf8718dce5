/** @import { Page } from '../api/http.js' */
/** @import { Relation, Row } from '../schema/schema.js' */
/** @import { Draft, Places, Surroundings } from './draft.js' */
import { apiPath, get } from '../api/http.js';
import { Load } from '../app/load.js';
import { keyOf } from '../schema/keys.js';
import { labelFields } from '../schema/labels.js';
import { only } from '../schema/rows.js';
import { Picker } from '../ui/picker.js';

const LINKS_AT_A_TIME = 40;

/** A collection in a form: its new rows, and for a junction the links to add and to remove. */
export class CollectionEntry {
  error = '';
  /** @type {Draft[]} */
  created = [];
  /** @type {Map<string, Row>} */
  linked = new Map();
  /** @type {Map<string, Row>} */
  unlinked = new Map();
  /**
   * The stored members that have been loaded so far.
   * @type {Load<Page> | undefined}
   */
  stored;
  #holderKey;
  #nest;

  /**
   * @param {Relation} relation
   * @param {Row | undefined} holder
   * @param {Surroundings} surroundings
   */
  constructor(relation, holder, { leaving, nest }) {
    this.member = relation;
    this.#nest = nest;
    this.#holderKey = holder && keyOf(relation.source, holder);
    const create = relation.target.can('insert') ? (/** @type {string} */ typed) => this.create(typed) : undefined;
    this.picker = new Picker(relation.target, leaving, { onPick: (row) => this.link(row), onCreate: create });
    /** Of the control that adds a member: the picker, or else a button. */
    this.id = this.picker.id;
    if (holder && relation.junction) {
      this.stored = new Load(leaving);
      this.loadMore();
    }
  }

  /**
   * Whether a form can change anything in the relation. A stored row's to-one is edited on that row's own screen.
   * @type {(relation: Relation, holder: Row | undefined) => boolean}
   */
  static suits(relation, holder) {
    const { junction, target, toMany } = relation;
    if (junction) return toMany && target.key.length > 0 && (junction.link || (junction.unlink && Boolean(holder)));
    return target.can('insert') && !relation.entersJunction && (toMany || !holder);
  }

  get changed() {
    return this.created.length + this.linked.size + this.unlinked.size > 0;
  }

  loadMore() {
    const { name, source, target } = this.member;
    const known = this.stored?.value?.items ?? [];
    const limit = String(Math.min(LINKS_AT_A_TIME, source.schema.limits.maxLimit));
    const parameters = { fields: labelFields(target), offset: String(known.length), limit, count: 'true' };
    this.stored?.start(async (signal) => {
      const page = await get(apiPath(source, parameters, String(this.#holderKey), name), signal);
      return { ...page, items: [...known, ...page.items] };
    });
  }

  /** @param {string} label */
  create(label = '') {
    this.created.push(this.#nest(this.member, label));
  }

  /** @param {Row} row */
  link(row) {
    const key = keyOf(this.member.target, row);
    const isStored = this.stored?.value?.items.some((each) => keyOf(this.member.target, each) === key);
    if (!this.unlinked.delete(key) && !isStored) this.linked.set(key, row);
  }

  /** @param {Row} row */
  unlink(row) {
    const key = keyOf(this.member.target, row);
    if (!this.linked.delete(key)) this.unlinked.set(key, row);
  }

  /** @type {(body: Row, pointer: string, places: Places) => void} */
  write = (body, pointer, places) => {
    const { name, target, toMany } = this.member;
    const own = `${pointer}/${name}`;
    places.set(own, this);
    if (!this.changed) return;
    body[name] = toMany
      ? [
          ...this.created.map((draft, index) => draft.body(`${own}/${index}`, places)),
          ...[...this.linked.values()].map((row) => only(row, target.key)),
          ...[...this.unlinked.values()].map((row) => ({ ...only(row, target.key), '@unlink': true })),
        ]
      : this.created[0].body(own, places);
  };
}
