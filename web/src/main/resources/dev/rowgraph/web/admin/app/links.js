/** @import { Row, Type } from '../schema/schema.js' */
import { keyOf } from '../schema/keys.js';
import { PAGE_PATH } from './settings.js';

/** @typedef {URLSearchParams | Record<string, string>} Parameters */

/**
 * A query string with its question mark, escaped no more than is needed, since people read it.
 * @param {Parameters} parameters
 */
export function queryString(parameters) {
  /** @param {string} text */
  const escape = (text) => encodeURIComponent(text).replace(/%(2C|3A|3B)/g, decodeURIComponent);
  const pairs = [...new URLSearchParams(parameters)].map(
    ([name, value]) => `${escape(name)}=${escape(value).replaceAll('%3D', '=')}`,
  );
  return pairs.length ? `?${pairs.join('&')}` : '';
}

/** @param {Parameters} parameters */
export const overviewLink = (parameters = {}) => `${PAGE_PATH}/${queryString(parameters)}`;

/** @param {Type} type */
const typePath = (type) => `${PAGE_PATH}/${encodeURIComponent(type.name)}`;

/** @type {(type: Type, parameters?: Parameters) => string} */
export const tableLink = (type, parameters = {}) => typePath(type) + queryString(parameters);

/** @type {(type: Type, parameters?: Parameters) => string} */
export const newLink = (type, parameters = {}) => `${typePath(type)}/-/new${queryString(parameters)}`;

/** @param {Type} type */
export const importLink = (type) => `${typePath(type)}/-/import`;

/** @type {(type: Type, row: Row) => string} */
export const rowLink = (type, row) => `${typePath(type)}/${keyOf(type, row)}`;

/** @type {(type: Type, row: Row) => string} */
export const editLink = (type, row) => `${rowLink(type, row)}/edit`;

/** The parameters of the current address. */
export const currentParameters = () => new URLSearchParams(location.search);

/**
 * The current address with other values for some parameters. An empty value removes its parameter.
 * @param {Record<string, string>} changes
 */
export function changedLink(changes) {
  const parameters = currentParameters();
  for (const [name, value] of Object.entries(changes)) {
    if (value) parameters.set(name, value);
    else parameters.delete(name);
  }
  return location.pathname + queryString(parameters);
}
