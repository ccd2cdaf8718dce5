/** @import { Page } from '../api/http.js' */
/** @import { IconName } from './icons.js' */
import { changedLink, currentParameters } from '../app/links.js';
import { html, nothing } from '../app/lit.js';
import { navigate } from '../app/router.js';
import { icon } from './icons.js';
import { grouped } from './words.js';

/**
 * The whole number in a parameter of the address, from 1.
 * @type {(name: string, byDefault: number) => number}
 */
export function numberParameter(name, byDefault) {
  const text = currentParameters().get(name) ?? '';
  return /^[1-9]\d{0,8}$/.test(text) ? Number(text) : byDefault;
}

/**
 * @param {string} parameter the one in the address that holds the page's number
 * @param {Page} page
 * @param {number | undefined} total
 * @param {string} label
 */
export function pager(parameter, page, total, label) {
  const number = Math.floor(page.offset / page.limit) + 1;
  const last = total === undefined ? number : Math.max(1, Math.ceil(total / page.limit));
  /** @type {(name: IconName, text: string, to: number, possible: boolean) => unknown} */
  const step = (name, text, to, possible) =>
    html`<button
      class="icon-button"
      aria-label=${text}
      title=${text}
      aria-disabled=${!possible}
      @click=${() => possible && navigate(changedLink({ [parameter]: to > 1 ? String(to) : '' }))}
    >
      ${icon(name)}
    </button>`;
  const range = page.items.length ? `${grouped(page.offset + 1)}–${grouped(page.offset + page.items.length)}` : '0';
  return html`<nav class="pager" aria-label="Pages of ${label}">
    <span role="status">${range}${total === undefined ? nothing : ` of ${grouped(total)}`}</span>
    ${step('first', 'First page', 1, number > 1)} ${step('previous', 'Previous page', number - 1, number > 1)}
    ${step('next', 'Next page', number + 1, page.hasMore)} ${step('last', 'Last page', last, number !== last)}
  </nav>`;
}
