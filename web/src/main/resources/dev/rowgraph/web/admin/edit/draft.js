/** @import { Member } from '../schema/members.js' */
/** @import { Row, Type } from '../schema/schema.js' */
import { redrawAndFocus, uniqueId } from '../app/redraw.js';
import { membersOf } from '../schema/members.js';
import { only } from '../schema/rows.js';
import { Relation } from '../schema/schema.js';
import { CollectionEntry } from './collection-entry.js';
import { ReferenceEntry } from './reference-entry.js';
import { ValueEntry } from './value-entry.js';

/**
 * The part of the form behind each JSON pointer into a body, which is where an error about it belongs.
 * @typedef {Map<string, ValueEntry | ReferenceEntry | CollectionEntry | Draft>} Places
 */

/**
 * @typedef {object} Surroundings
 * @property {AbortSignal} leaving
 * @property {(relation: Relation, label: string) => Draft} nest starts a new row at the far end of the relation
 */

/** A row as it is being edited, with the new rows that are to be saved with it. */
export class Draft {
  id = uniqueId();
  error = '';
  #isNested;

  /**
   * @param {Type} type
   * @param {Row | undefined} stored undefined for a new row
   * @param {AbortSignal} leaving
   * @param {Relation} [via] the relation that leads here from the row that holds this one
   */
  constructor(type, stored, leaving, via) {
    this.type = type;
    this.stored = stored;
    this.#isNested = Boolean(via);
    /** @type {Surroundings} */
    const surroundings = { leaving, nest: (relation, label) => nested(relation, label, leaving) };
    const members = membersOf(type, via?.inverse);
    /** @type {(ValueEntry | ReferenceEntry)[]} */
    this.entries = members
      .filter((member) => this.#isWritable(member))
      .map((member) =>
        member instanceof Relation ? new ReferenceEntry(member, stored, surroundings) : new ValueEntry(member, stored),
      );
    /** What a stored row shows but does not let be changed. */
    this.fixed = stored ? members.filter((member) => !this.#isWritable(member)) : [];
    /** @type {CollectionEntry[]} */
    this.collections = type.collections
      .filter((relation) => relation !== via?.inverse && !via?.owning && CollectionEntry.suits(relation, stored))
      .map((relation) => new CollectionEntry(relation, stored, surroundings));
  }

  /** @param {Member} member */
  #isWritable(member) {
    const { key } = this.type;
    const attributes = member instanceof Relation ? member.columns : [member];
    if (this.stored) return attributes.some((each) => each.updatable && !each.version && !key.includes(each));
    const isAutomatic =
      !(member instanceof Relation) &&
      (member.version || (key.includes(member) && (member.generated || (member.type === 'uuid' && member.hasDefault))));
    return !isAutomatic && attributes.some((each) => each.insertable);
  }

  /** @returns {boolean} */
  get changed() {
    return [...this.entries, ...this.collections].some((entry) => entry.changed);
  }

  /**
   * What has changed, as the API takes it. An entry that cannot be sent gets an error.
   * @param {string} pointer where this row stands in the request
   * @param {Places} places is filled
   * @returns {Row}
   */
  body(pointer, places) {
    // Without the marker, a typed key that is taken would link or change the stored row.
    /** @type {Row} */
    const body = this.#isNested ? { '@new': true } : {};
    places.set(pointer, this);
    for (const entry of [...this.entries, ...this.collections]) {
      entry.error = '';
      entry.write(body, pointer, places);
    }
    this.error = '';
    // A row's ETag does not cover its lazy attributes.
    const lazy = this.entries.flatMap((entry) =>
      entry instanceof ValueEntry && entry.changed && entry.member.lazy ? entry.member : [],
    );
    if (this.stored && lazy.length) body['@original'] = only(this.stored, lazy);
    return body;
  }
}

/** @type {(relation: Relation, label: string, leaving: AbortSignal) => Draft} */
function nested(relation, label, leaving) {
  const draft = new Draft(relation.target, undefined, leaving, relation);
  const named = draft.entries.find((entry) => entry.member === relation.target.label[0]);
  if (named instanceof ValueEntry) named.type(label);
  redrawAndFocus(`#${draft.id} .fields :is(input, textarea, select:not(.plain))`);
  return draft;
}
