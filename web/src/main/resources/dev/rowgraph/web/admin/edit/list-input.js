/** @import { Typed, ValueEntry } from './value-entry.js' */
import { parseJson, textOf } from '../api/json.js';
import { html, live, nothing } from '../app/lit.js';
import { action, redrawAndFocus } from '../app/redraw.js';
import { icon } from '../ui/icons.js';
import { select } from '../ui/select.js';

const MOST_ITEMS = 50;

/** @type {(value: Typed) => unknown[]} */
const itemsOf = (value) => (value ? parseJson(value) : []);

/**
 * Whether each item fits an input of one line. Any other array is edited as JSON.
 * @param {ValueEntry} entry
 */
export function isPlainList({ member, initial }) {
  if (member.type !== 'array' || member.elementType === 'json') return false;
  const items = itemsOf(initial);
  return (
    items.length <= MOST_ITEMS &&
    items.every((item) => item !== null && !Array.isArray(item) && !/[\r\n]/.test(textOf(item)))
  );
}

/**
 * An input for each item of an array.
 * @param {ValueEntry} entry
 */
export function listInput(entry) {
  const { id, member, value } = entry;
  const items = itemsOf(value);
  /** @type {(changed: unknown[], focus: string) => void} */
  const store = (changed, focus) => {
    entry.type(JSON.stringify(changed));
    redrawAndFocus(focus);
  };
  /** @type {(item: unknown, index: number) => unknown} */
  const choiceView = (item, index) =>
    select(
      (member.values ?? []).map((each) => [each, textOf(each)]),
      item,
      (chosen) => entry.type(JSON.stringify(items.with(index, chosen))),
      { id: `${id}-${index}`, label: `${member.caption} ${index + 1}` },
    );
  /** @type {(item: unknown, index: number) => unknown} */
  const itemView = (item, index) =>
    html`<span class="item"
      >${
        member.values
          ? choiceView(item, index)
          : html`<input
              id="${id}-${index}"
              aria-label="${member.caption} ${index + 1}"
              aria-invalid=${Boolean(entry.error)}
              aria-describedby="${id}-note"
              .value=${live(textOf(item))}
              @input=${action((event) => entry.type(JSON.stringify(items.with(index, event.target.value))))}
            />`
      }
      <button
        type="button"
        class="icon-button"
        aria-label="Remove ${member.caption} ${index + 1}"
        @click=${() => store(items.toSpliced(index, 1), `#${id}`)}
      >
        ${icon('close')}
      </button>
    </span>`;
  return html`<div class="links">
    ${items.map(itemView)}
    ${items.length ? nothing : html`<span class="null">${value ? 'empty' : entry.textOfBlank(value)}</span>`}
    <button
      id=${id}
      type="button"
      class="button small"
      aria-label="Add to ${member.caption}"
      @click=${() => store([...items, member.values?.[0] ?? ''], `#${id}-${items.length}`)}
    >
      ${icon('plus')}Add
    </button>
    ${clearButton(entry)}
  </div>`;
}

/**
 * Empties an entry that has no text to delete.
 * @param {ValueEntry} entry
 */
export function clearButton(entry) {
  if (typeof entry.value !== 'string' || entry.required) return nothing;
  return html`<button type="button" class="button quiet small" @click=${action(() => entry.type(''))}>Clear</button>`;
}
