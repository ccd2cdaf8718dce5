/** @import { Type } from '../schema/schema.js' */
import { html } from '../app/lit.js';

const HUES = 8;

/** Strokes on a grid of 20 by 20. */
const PATHS = {
  graph: 'M3 3.5h8v4H3zM10 12.5h7v4h-7zM6 7.5v7h4',
  overview: 'M3 3h5.5v5.5H3zM11.5 3H17v5.5h-5.5zM3 11.5h5.5V17H3zM11.5 11.5H17V17h-5.5z',
  menu: 'M3 5.5h14M3 10h14M3 14.5h14',
  close: 'M5.5 5.5l9 9M14.5 5.5l-9 9',
  search: 'M14 9A5 5 0 1 1 4 9a5 5 0 0 1 10 0zM13 13l4 4',
  filter: 'M3 5.5h14M5.5 10h9M8.5 14.5h3',
  plus: 'M10 4v12M4 10h12',
  download: 'M10 3v10M6 9l4 4 4-4M4 16.5h12',
  upload: 'M10 13V3M6 7l4-4 4 4M4 16.5h12',
  edit: 'M3.5 16.5l1-4 9-9 3 3-9 9zM11.5 5.5l3 3',
  trash: 'M3.5 6h13M8 6V3.5h4V6M5.5 6l.7 10.5h7.6L14.5 6',
  previous: 'M12 5l-5 5 5 5',
  next: 'M8 5l5 5-5 5',
  first: 'M14.5 5l-5 5 5 5M5.5 5v10',
  last: 'M5.5 5l5 5-5 5M14.5 5v10',
  ascending: 'M10 15.5v-11M6 8.5l4-4 4 4',
  descending: 'M10 4.5v11M6 11.5l4 4 4-4',
  check: 'M4.5 10.5l3.5 3.5 7.5-8',
  copy: 'M7.5 7.5h9v9h-9zM4 12.5h-.5v-9h9V4',
  alert: 'M10 3l8 14H2zM10 8.5v3.5M10 14.4v.1',
  undo: 'M7 4L3.5 7.5 7 11M3.5 7.5H12a4.25 4.25 0 0 1 0 8.5H8',
  table: 'M3 4h14v12H3zM3 8.5h14M8 8.5V16',
  light:
    'M13 10a3 3 0 1 1-6 0 3 3 0 0 1 6 0zM10 2.5v1M10 16.5v1M2.5 10h1M16.5 10h1M4.7 4.7l.7.7M14.6 14.6l.7.7M4.7 15.3l.7-.7M14.6 5.4l.7-.7',
  dark: 'M16.5 11.5A6.7 6.7 0 1 1 8.5 3.5a5.8 5.8 0 0 0 8 8z',
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export function icon(name) {
  return html`<svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}

/**
 * The class of one of the page's hues.
 * @param {number} index
 */
export const hue = (index) => `hue-${index % HUES}`;

/** @param {Type} type */
export const hueOf = (type) => hue(type.schema.types.indexOf(type) * 3);

/** @param {Type} type */
export const initialOf = (type) => [...type.caption][0];

/**
 * A mark by which a type is known on every screen.
 * @param {Type} type
 */
export function monogram(type) {
  return html`<span class="monogram ${hueOf(type)}" data-letter=${initialOf(type)} aria-hidden="true"></span>`;
}
