/** @import { Member } from '../schema/members.js' */
/** @import { Attribute, Row } from '../schema/schema.js' */
import { textOf } from '../api/json.js';
import { rowLink } from '../app/links.js';
import { html, nothing } from '../app/lit.js';
import { cut, labelOf, shortText } from '../schema/labels.js';
import { valueOf } from '../schema/rows.js';
import { Relation, isNumeric } from '../schema/schema.js';
import { binaryView } from './binary.js';
import { hue, hueOf, icon } from './icons.js';

const LONGEST_IN_A_CELL = 200;
const SHORTEST_WITH_A_TOOLTIP = 30;
const ELEMENTS_IN_A_CELL = 5;

const NULL = html`<span class="null">null</span>`;

/**
 * A member's value in a row.
 * @param {Member} member
 * @param {Row} row
 * @param {boolean} whole false to cut what is long
 */
export function memberView(member, row, whole) {
  return member instanceof Relation ? referenceView(member, row) : valueView(member, valueOf(row, member), whole);
}

/** @type {(reference: Relation, row: Row) => unknown} */
function referenceView({ name, target, columns }, row) {
  if (row[name]) {
    return html`<a class="reference ${hueOf(target)}" href=${rowLink(target, row[name])}
      >${labelOf(target, row[name])}</a
    >`;
  }
  // The row that the values name may be gone, or out of the caller's reach.
  const values = columns.map((column) => valueOf(row, column));
  return values.includes(null) ? NULL : values.map(textOf).join(', ');
}

/** @type {(attribute: Attribute, value: any, whole: boolean) => unknown} */
export function valueView(attribute, value, whole) {
  if (value === null || value === undefined) return NULL;
  switch (attribute.type) {
    case 'json':
      return whole
        ? html`<pre>${JSON.stringify(value, null, 2)}</pre>`
        : html`<code>${cut(JSON.stringify(value), LONGEST_IN_A_CELL)}</code>`;
    case 'array':
      return arrayView(value, whole);
    case 'binary':
      return binaryView(attribute.name, value);
    case 'boolean':
      return value ? html`<span class="yes">${icon('check')}Yes</span>` : html`<span class="muted">No</span>`;
    case 'uuid':
      return html`<code title=${value}>${whole ? value : shortText(attribute, value)}</code>`;
    case 'timestamp':
    case 'timestamp-with-zone':
      return timestampView(value, whole);
    default:
      return textView(attribute, textOf(value), whole);
  }
}

/** @type {(attribute: Attribute, text: string, whole: boolean) => unknown} */
function textView(attribute, text, whole) {
  if (text === '') return html`<span class="null">empty</span>`;
  if (!text.trim()) return html`<span class="null">blank</span>`;
  const choice = attribute.values?.map(textOf).indexOf(text) ?? -1;
  if (choice >= 0 && !isNumeric(attribute)) return html`<span class="badge ${hue(choice)}">${text}</span>`;
  if (whole || isNumeric(attribute)) return html`<span class="text">${text}</span>`;
  const start = cut(text, LONGEST_IN_A_CELL);
  return html`<span title=${text.length > SHORTEST_WITH_A_TOOLTIP ? start : nothing}>${start}</span>`;
}

/** @type {(text: string, whole: boolean) => unknown} */
function timestampView(text, whole) {
  const [date, time = ''] = text.split('T');
  const shown = (whole ? time : time.replace(/\.\d+/, '')).replace('Z', ' UTC');
  return html`<span title=${text}>${date} <span class="muted">${shown}</span></span>`;
}

/** @type {(elements: unknown[], whole: boolean) => unknown} */
function arrayView(elements, whole) {
  if (!elements.length) return html`<span class="null">empty</span>`;
  const shown = whole ? elements : elements.slice(0, ELEMENTS_IN_A_CELL);
  const text = (/** @type {unknown} */ element) => cut(textOf(element), whole ? Infinity : LONGEST_IN_A_CELL) || '""';
  const views = shown.map((element) => html`<span class="element">${element === null ? NULL : text(element)}</span> `);
  return shown.length < elements.length ? [views, '…'] : views;
}
