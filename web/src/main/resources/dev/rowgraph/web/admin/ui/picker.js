/** @import { Page } from '../api/http.js' */
/** @import { Row, Type } from '../schema/schema.js' */
import { apiPath, get } from '../api/http.js';
import { html, live, nothing } from '../app/lit.js';
import { Load } from '../app/load.js';
import { action, redraw, uniqueId } from '../app/redraw.js';
import { keyOf } from '../schema/keys.js';
import { labelFields, labelOf, shortKeyOf } from '../schema/labels.js';
import { namesOf } from '../schema/rows.js';
import { quoted } from '../schema/rsql.js';
import { icon } from './icons.js';
import { afterTyping } from './typing.js';

const OPTIONS = 20;

/** A combobox that finds a row by its text or key. */
export class Picker {
  id = uniqueId();
  #type;
  #listeners;
  /** @type {Load<Page>} */
  #found;
  /** @type {string | undefined} */
  #typed;
  #open = false;
  #active = 0;
  /** Whether the options are those of an earlier text. */
  #outdated = false;
  #searchSoon;

  /**
   * @param {Type} type
   * @param {AbortSignal} leaving
   * @param {object} listeners
   * @param {(row: Row) => void} listeners.onPick
   * @param {(typed: string) => void} [listeners.onCreate] if given, the last option is a new row
   * @param {() => void} [listeners.onClear] called if the input is emptied and left
   */
  constructor(type, leaving, listeners) {
    this.#type = type;
    this.#listeners = listeners;
    this.#found = new Load(leaving);
    this.#searchSoon = afterTyping(leaving, () => this.#search());
  }

  /**
   * @param {{chosen?: string, placeholder?: string, label?: string, describedBy?: string, invalid?: boolean,
   *   required?: boolean}} parts
   */
  view({
    chosen = '',
    placeholder = `Find ${this.#type.noun}…`,
    label,
    describedBy,
    invalid = false,
    required = false,
  }) {
    return html`<div class="picker search">
      ${icon('search')}
      <input
        id=${this.id}
        role="combobox"
        autocomplete="off"
        aria-autocomplete="list"
        aria-expanded=${this.#open}
        aria-controls="${this.id}-list"
        aria-activedescendant=${this.#open ? `${this.id}-${this.#active}` : nothing}
        aria-label=${label ?? nothing}
        aria-describedby=${describedBy ?? nothing}
        aria-invalid=${invalid}
        aria-required=${required}
        placeholder=${placeholder}
        .value=${live(this.#typed ?? chosen)}
        @focus=${action((event) => event.target.select())}
        @click=${() => this.#open || this.#search()}
        @input=${action((event) => this.#retype(event.target.value))}
        @keydown=${(/** @type {KeyboardEvent} */ event) => this.#press(event)}
        @blur=${action(() => this.#leave())}
      />
      ${this.#open ? this.#list() : nothing}
    </div>`;
  }

  #list() {
    const { value: page, error, busy } = this.#found;
    const rows = page?.items ?? [];
    /** @type {(index: number, content: unknown) => unknown} */
    const option = (index, content) =>
      html`<li
        id="${this.id}-${index}"
        role="option"
        aria-selected=${index === this.#active}
        @click=${action(() => this.#choose(index))}
      >
        ${content}
      </li>`;
    const key = (/** @type {Row} */ row) => (this.#type.label.length ? shortKeyOf(this.#type, row) : '');
    const status =
      error?.message ??
      (!page ? 'Searching…' : !rows.length ? 'Nothing matches.' : page.hasMore ? 'Type to find more.' : '');
    return html`<div
      class="options"
      aria-busy=${busy || this.#outdated}
      @mousedown=${(/** @type {Event} */ event) => event.preventDefault()}
    >
      <ul id="${this.id}-list" role="listbox" tabindex="-1" aria-label=${this.#type.caption}>
        ${rows.map((row, index) =>
          option(
            index,
            html`<span class="cut">${labelOf(this.#type, row)}</span><small class="cut">${key(row)}</small>`,
          ),
        )}
        ${
          this.#listeners.onCreate && page
            ? option(rows.length, html`<span class="create">${icon('plus')}New ${this.#type.noun}</span>`)
            : nothing
        }
      </ul>
      <p role="status">${status}</p>
    </div>`;
  }

  /** @param {string} text */
  #retype(text) {
    this.#typed = text;
    this.#open = this.#outdated = true;
    this.#searchSoon();
  }

  #search() {
    if (document.activeElement?.id !== this.id) return;
    this.#open = true;
    this.#outdated = false;
    this.#active = 0;
    this.#found.start((signal) => find(this.#type, this.#typed?.trim() ?? '', signal));
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const options = (this.#found.value?.items.length ?? 0) + (this.#listeners.onCreate ? 1 : 0);
    if (step && !this.#open) this.#search();
    else if (step) this.#active = options && (this.#active + step + options) % options;
    else if (this.#open && event.key === 'Escape') this.#close();
    else if (this.#open && event.key === 'Enter') {
      if (!this.#outdated && !this.#found.busy) this.#choose(this.#active);
    } else return;
    event.preventDefault();
    redraw(() => document.getElementById(`${this.id}-${this.#active}`)?.scrollIntoView({ block: 'nearest' }));
  }

  /** @param {number} index */
  #choose(index) {
    const row = this.#found.value?.items[index];
    const typed = this.#typed ?? '';
    this.#close();
    if (row) this.#listeners.onPick(row);
    else this.#listeners.onCreate?.(typed);
  }

  #leave() {
    if (this.#typed === '') this.#listeners.onClear?.();
    this.#close();
  }

  #close() {
    this.#open = false;
    this.#typed = this.#found.value = undefined;
  }
}

/**
 * The rows that hold the text, after those whose key is the text.
 * @type {(type: Type, text: string, signal: AbortSignal) => Promise<Page>}
 */
async function find(type, text, signal) {
  const limit = String(Math.min(OPTIONS, type.schema.limits.maxLimit));
  const order = type.label.filter((attribute) => !attribute.derived);
  const common = { fields: labelFields(type), limit, ...(order.length > 0 && { sort: namesOf(order) }) };
  if (!text) return get(apiPath(type, common), signal);
  const none = { items: [], offset: 0, limit: 0, hasMore: false };
  const byKey = text
    .split(/\s*,\s*/)
    .slice(0, type.key.length)
    .map((part, index) => `${type.key[index].name}==${quoted(part)}`);
  const mayBeKey = type.key[0].type === 'text' || /\d/.test(text);
  /** @type {Page[]} */
  const [keyed, searched] = await Promise.all([
    // The API refuses a text that is no value of the key's type.
    mayBeKey ? get(apiPath(type, { ...common, filter: byKey.join(';') }), signal).catch(() => none) : none,
    type.searchable ? get(apiPath(type, { ...common, q: text }), signal) : none,
  ]);
  const rows = new Map([...keyed.items, ...searched.items].map((row) => [keyOf(type, row), row]));
  return { ...searched, items: [...rows.values()] };
}
