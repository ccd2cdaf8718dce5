/** @import { Attribute, Type } from './schema.js' */
import { labelFields } from './labels.js';
import { namesOf } from './rows.js';
import { Relation } from './schema.js';

/**
 * What fills a column of a table or a line of a form: an attribute, or a reference in place of its attributes.
 * @typedef {Attribute | Relation} Member
 */

/**
 * The key and the label come first.
 * @param {Type} type
 * @param {Relation} [known] a reference that goes without saying, as in the list of its parent's rows
 * @returns {Member[]}
 */
export function membersOf(type, known) {
  const references = type.references.slice(0, type.schema.limits.maxIncludes);
  const leading = [...type.key, ...type.label];
  const ordered = [
    ...type.attributes.filter((each) => leading.includes(each)),
    ...type.attributes.filter((each) => !leading.includes(each)),
  ];
  return ordered.flatMap((attribute) => {
    const using = references.filter((reference) => reference.columns.includes(attribute));
    const startingHere = using.filter((reference) => reference !== known && reference.columns.at(-1) === attribute);
    // A column that an optional reference shares, such as a tenant, has a value without it.
    const standsAlone = !using.some((reference) => reference === known || attribute.nullable || isMandatory(reference));
    return [...(standsAlone ? [attribute] : []), ...startingHere];
  });
}

/** @param {Relation} reference */
export const isMandatory = (reference) => reference.columns.every((column) => !column.nullable);

/**
 * The members that a list shows, which leave out what is large.
 * @type {(type: Type, known?: Relation) => Member[]}
 */
export function listedMembers(type, known) {
  return membersOf(type, known).filter((member) => member instanceof Relation || isListed(type, member));
}

/** @type {(type: Type, attribute: Attribute) => boolean} */
function isListed(type, attribute) {
  return type.key.includes(attribute) || (!attribute.lazy && !attribute.transient && attribute.type !== 'binary');
}

/**
 * The parameters that load the labels of the references among the members.
 * @param {Member[]} members
 * @returns {Record<string, string>}
 */
function labelParameters(members) {
  const references = members.filter((member) => member instanceof Relation);
  return Object.fromEntries(references.map(({ name, target }) => [`${name}.fields`, labelFields(target)]));
}

/** @type {(type: Type, members: Member[]) => Record<string, string>} */
export function listParameters(type, members) {
  const listed = type.attributes.filter((attribute) => isListed(type, attribute));
  const hasBinary = type.attributes.some((attribute) => attribute.type === 'binary');
  return { ...(hasBinary && listed.length > 0 && { fields: namesOf(listed) }), ...labelParameters(members) };
}

/**
 * The parameters that load all of one row.
 * @type {(type: Type) => Record<string, string>}
 */
export function rowParameters(type) {
  const hasLazy = type.attributes.some((attribute) => attribute.lazy);
  return { ...(hasLazy && { fields: namesOf(type.attributes) }), ...labelParameters(membersOf(type)) };
}
