/** @import { Attribute } from '../schema/schema.js' */
import { textOf } from '../api/json.js';
import { leadsTo, quoted } from '../schema/rsql.js';
import { Relation, isColumn, isNumeric } from '../schema/schema.js';

/**
 * One way to filter by a member.
 * @typedef {object} Operator
 * @property {string} name as the address has it
 * @property {string} text
 * @property {'none' | 'text' | 'number' | 'date' | 'time' | 'choice' | 'row'} input
 * @property {(value: string) => string} rsql
 */

/** @type {(name: string, text: string, input: Operator['input'], rsql: Operator['rsql']) => Operator} */
const operator = (name, text, input, rsql) => ({ name, text, input, rsql });

/**
 * The operators that fit a member, the most usual first.
 * @param {Attribute | Relation} member
 * @returns {Operator[]}
 */
export function operatorsOf(member) {
  const nullTests = (/** @type {string[]} */ ...texts) => [
    operator('null', texts[0], 'none', () => `${member.name}=null=true`),
    operator('notnull', texts[1], 'none', () => `${member.name}=null=false`),
  ];
  if (member instanceof Relation) {
    const is = operator('is', member.toMany ? 'include' : 'is', 'row', (key) =>
      leadsTo(member.name, member.target, key),
    );
    const tests = member.toMany ? nullTests('are none', 'are some') : nullTests('is null', 'is not null');
    return member.target.key.length ? [is, ...tests] : tests;
  }
  if (!isColumn(member)) return [];
  return [...comparisonsOf(member), ...(member.nullable ? nullTests('is null', 'is not null') : [])];
}

/** @type {(attribute: Attribute) => Operator[]} */
function comparisonsOf(attribute) {
  const { name, type } = attribute;
  /** @type {(input: Operator['input'], ...comparisons: string[][]) => Operator[]} */
  const compare = (input, ...comparisons) =>
    comparisons.map(([id, text, symbol]) => operator(id, text, input, (value) => name + symbol + quoted(value)));
  const equality = [
    ['is', 'is', '=='],
    ['not', 'is not', '!='],
  ];
  if (type === 'boolean') return compare('choice', equality[0]);
  if (attribute.values && type !== 'array') return compare('choice', ...equality);
  if (isNumeric(attribute)) {
    return compare(
      'number',
      ...equality,
      ['ge', 'is at least', '=ge='],
      ['le', 'is at most', '=le='],
      ['gt', 'is above', '=gt='],
      ['lt', 'is below', '=lt='],
    );
  }
  switch (type) {
    case 'text':
      return [...patternsOf(name), ...compare('text', ...equality)];
    case 'date':
      return compare(
        'date',
        ['on', 'is on', '=='],
        ['from', 'is on or after', '=ge='],
        ['until', 'is on or before', '=le='],
      );
    case 'timestamp':
    case 'timestamp-with-zone':
      return daysOf(name, type === 'timestamp' ? '' : 'T00:00:00Z');
    case 'time':
    case 'time-with-zone':
      return compare(
        type === 'time' ? 'time' : 'text',
        equality[0],
        ['from', 'is at or after', '=ge='],
        ['until', 'is at or before', '=le='],
      );
    case 'uuid':
    case 'enum':
      return compare('text', ...equality);
    default:
      return [];
  }
}

/** @type {(name: string) => Operator[]} */
function patternsOf(name) {
  // The API reads two stars as one literal star, from the left, so a wildcard cannot stand just before one.
  const literal = (/** @type {string} */ text) => text.replaceAll('*', '**');
  const inner = (/** @type {string} */ text) => literal(text.replace(/^\*+/, ''));
  /** @type {(symbol: string, pattern: string) => string} */
  const like = (symbol, pattern) => name + symbol + quoted(pattern);
  const around = (/** @type {string} */ text) => (inner(text) ? `*${inner(text)}*` : '*');
  return [
    operator('contains', 'contains', 'text', (text) => like('=ilike=', around(text))),
    operator('lacks', 'does not contain', 'text', (text) => like('=notilike=', around(text))),
    operator('starts', 'starts with', 'text', (text) => like('=ilike=', `${literal(text)}*`)),
    operator('ends', 'ends with', 'text', (text) => like('=ilike=', `*${inner(text)}`)),
  ];
}

/**
 * Timestamps are filtered by whole days.
 * @type {(name: string, midnight: string) => Operator[]}
 */
function daysOf(name, midnight) {
  const from = (/** @type {string} */ day) => `${name}=ge=${quoted(day + midnight)}`;
  const until = (/** @type {string} */ day) => `${name}=lt=${quoted(dayAfter(day) + midnight)}`;
  return [
    operator('on', 'is on', 'date', (day) => `${from(day)};${until(day)}`),
    operator('from', 'is on or after', 'date', from),
    operator('until', 'is on or before', 'date', until),
  ];
}

/** @param {string} day one that is no date is left for the API to refuse */
function dayAfter(day) {
  const date = new Date(`${day}T00:00:00Z`);
  date.setUTCDate(date.getUTCDate() + 1);
  return date.toJSON()?.split('T')[0] ?? day;
}

/**
 * The values that an attribute can have, each with its text; undefined if they are not few.
 * @type {(attribute: Attribute) => [string, string][] | undefined}
 */
export function choicesOf(attribute) {
  if (attribute.type === 'boolean')
    return [
      ['true', 'Yes'],
      ['false', 'No'],
    ];
  return attribute.type === 'array' ? undefined : attribute.values?.map((value) => [textOf(value), textOf(value)]);
}
