/** @import { Attribute, Row, Type } from './schema.js' */
import { textOf } from '../api/json.js';
import { namesOf, valueOf } from './rows.js';

const LONGEST_LABEL = 120;
const START_OF_A_UUID = 8;
const PLACEHOLDER = /\{([^{}]+)}/g;

/**
 * The text attributes that best name a row; none if only its key does.
 * @param {Type} type
 * @returns {Attribute[]}
 */
export function chooseLabel(type) {
  if (type.labelPattern) {
    const names = [...type.labelPattern.matchAll(PLACEHOLDER)].map((found) => found[1]);
    return names.flatMap((name) => type.attributes.filter((each) => each.name === name));
  }
  const foreign = type.references.flatMap((reference) => reference.columns);
  const texts = type.attributes.filter(
    (each) =>
      each.type === 'text' &&
      !each.lazy &&
      !each.transient &&
      !foreign.includes(each) &&
      !/passw|secret|token|hash$/i.test(each.name),
  );
  const called = (/** @type {string} */ name) => texts.filter((each) => each.name.toLowerCase() === name);
  /** @type {(first: string, last: string) => Attribute[]} */
  const both = (first, last) =>
    called(first).length && called(last).length ? [...called(first), ...called(last)] : [];
  /** @param {(attribute: Attribute) => unknown} test */
  const first = (test) => texts.filter(test).slice(0, 1);
  const own = type.name.replaceAll('_', '');
  const candidates = [
    ...['displayname', 'fullname', 'name', `${own}name`].map(called),
    both('firstname', 'lastname'),
    both('givenname', 'familyname'),
    ...['title', 'label', 'subject', own].map(called),
    first((each) => each.searchable),
    first((each) => !each.nullable && each.name.endsWith('Name')),
    first((each) => type.uniqueKeys.some((key) => key.length === 1 && key[0] === each)),
    type.key.length && type.key.every((each) => texts.includes(each)) ? type.key : [],
    first((each) => each.required && !each.values && !type.key.includes(each)),
  ];
  return candidates.find((each) => each.length) ?? [];
}

/**
 * The value of a `fields` parameter that is enough to name and link a row.
 * @param {Type} type
 */
export const labelFields = (type) => namesOf(type.label.length ? type.label : type.key);

/** @type {(type: Type, row: Row) => string} */
export function labelOf(type, row) {
  const texts = type.label.map((attribute) => textOf(valueOf(row, attribute) ?? ''));
  const label = (type.labelPattern?.replace(PLACEHOLDER, () => texts.shift() ?? '') ?? texts.join(' ')).trim();
  return label ? cut(label, LONGEST_LABEL) : `${type.caption} ${shortKeyOf(type, row)}`.trim();
}

/** @type {(type: Type, row: Row) => string} */
export function shortKeyOf(type, row) {
  return type.key.map((attribute) => shortText(attribute, valueOf(row, attribute))).join(', ');
}

/** @type {(attribute: Attribute, value: unknown) => string} */
export function shortText(attribute, value) {
  return attribute.type === 'uuid' ? cut(textOf(value), START_OF_A_UUID) : textOf(value);
}

/** @type {(text: string, length: number) => string} */
export function cut(text, length) {
  return text.length > length ? `${text.slice(0, length).replace(/[\uD800-\uDBFF]$/, '')}…` : text;
}
