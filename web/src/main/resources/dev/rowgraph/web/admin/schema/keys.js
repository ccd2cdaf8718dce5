/** @import { Row, Type } from './schema.js' */
import { textOf } from '../api/json.js';
import { valueOf } from './rows.js';

const EMPTY = '~';

/**
 * A row's key as the API spells it in a path.
 * @type {(type: Type, row: Row) => string}
 */
export function keyOf(type, row) {
  return type.key.map((attribute) => escapePart(textOf(valueOf(row, attribute)))).join(',');
}

/**
 * The texts of a key's values.
 * @param {string} key
 */
export function partsOf(key) {
  const bytes = (/** @type {string} */ run) => Uint8Array.from(run.split('~').slice(1), (hex) => parseInt(hex, 16));
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  return key
    .split(',')
    .map((part) => (part === EMPTY ? '' : part.replace(/(~[0-9a-f]{2})+/gi, (run) => decoder.decode(bytes(run)))));
}

/** @param {string} text */
function escapePart(text) {
  const hex = (/** @type {number} */ byte) => `~${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return text.replace(/[^\w-]+/g, (run) => Array.from(new TextEncoder().encode(run), hex).join('')) || EMPTY;
}
