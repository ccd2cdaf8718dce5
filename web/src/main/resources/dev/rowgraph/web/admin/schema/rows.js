/** @import { Attribute, Row } from './schema.js' */

/**
 * A row's value; undefined if it was not loaded.
 * @type {(row: Row, attribute: Attribute) => any}
 */
export function valueOf(row, attribute) {
  return attribute.name.split('.').reduce((holder, step) => (holder === null ? null : holder?.[step]), row);
}

/** @type {(row: Row, attribute: Attribute, value: unknown) => void} */
export function putValue(row, attribute, value) {
  const steps = attribute.name.split('.');
  const last = /** @type {string} */ (steps.pop());
  steps.reduce((holder, step) => (holder[step] ??= {}), row)[last] = value;
}

/**
 * A row that has only these attributes of the given one.
 * @type {(row: Row, attributes: Attribute[]) => Row}
 */
export function only(row, attributes) {
  const part = {};
  attributes.forEach((attribute) => putValue(part, attribute, valueOf(row, attribute)));
  return part;
}

/** @param {Attribute[]} attributes */
export const namesOf = (attributes) => attributes.map((each) => each.name).join(',');
