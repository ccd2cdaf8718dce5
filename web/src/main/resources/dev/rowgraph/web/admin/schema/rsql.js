/** @import { Type } from './schema.js' */
import { partsOf } from './keys.js';

/**
 * A value as a filter takes it.
 * @param {string} text
 */
export const quoted = (text) => (/^[\w.:*@-]+$/.test(text) ? text : `'${text.replace(/['\\]/g, '\\$&')}'`);

/**
 * A filter for the rows from which a path of relations leads to the row with this key.
 * @param {string} path
 * @param {Type} target
 * @param {string} key
 */
export function leadsTo(path, target, key) {
  const parts = partsOf(key);
  const comparisons = target.key.map((attribute, index) => `${attribute.name}==${quoted(parts[index] ?? '')}`);
  return comparisons.length === 1 ? `${path}.${comparisons[0]}` : `${path}=any=${quoted(comparisons.join(';'))}`;
}
