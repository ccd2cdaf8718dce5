import { html, live } from '../app/lit.js';
import { action } from '../app/redraw.js';
import { icon } from './icons.js';

/** @type {(label: string, text: string, onInput: (text: string) => void) => unknown} */
export function searchBox(label, text, onInput) {
  return html`<div class="search">
    ${icon('search')}
    <input
      type="search"
      aria-label=${label}
      placeholder=${label}
      autocomplete="off"
      .value=${live(text)}
      @input=${action((event) => onInput(event.target.value))}
    />
  </div>`;
}
