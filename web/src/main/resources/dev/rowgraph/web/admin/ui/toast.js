import { html, nothing } from '../app/lit.js';
import { redraw } from '../app/redraw.js';
import { icon } from './icons.js';

const SHOWN_FOR_MILLISECONDS = 4000;

let message = '';
let timer = 0;

/** @param {string} success */
export function toast(success) {
  message = success;
  clearTimeout(timer);
  if (success) timer = setTimeout(() => toast(''), SHOWN_FOR_MILLISECONDS);
  redraw();
}

export function toastView() {
  return html`<div role="status">${message ? html`<p class="toast">${icon('check')}${message}</p>` : nothing}</div>`;
}
