/** @import { Typed, ValueEntry } from './value-entry.js' */
import { html, live, nothing } from '../app/lit.js';
import { action, redraw } from '../app/redraw.js';
import { isNumeric } from '../schema/schema.js';
import { choicesOf } from '../table/operators.js';
import { base64Of, binaryView } from '../ui/binary.js';
import { select } from '../ui/select.js';
import { clearButton, isPlainList, listInput } from './list-input.js';

const LONGEST_ON_ONE_LINE = 300;

/** The browser's own inputs, by the attribute's type. */
const CLOCKS = new Map([
  ['date', 'date'],
  ['time', 'time'],
  ['timestamp', 'datetime-local'],
  ['timestamp-with-zone', 'datetime-local'],
]);

/** They cannot show infinity, or a year before 1 or after 9999. */
const FITS_A_CLOCK = /^(?!0000)(\d{4}-|\d\d:)/;

/**
 * An input that fits the entry's attribute.
 * @param {ValueEntry} entry
 */
export function inputOf(entry) {
  const attribute = entry.member;
  const choices = choicesOf(attribute);
  const clock = CLOCKS.get(attribute.type);
  if (choices) return choiceInput(entry, choices);
  if (attribute.type === 'binary') return fileInput(entry);
  if (clock && (!entry.initial || FITS_A_CLOCK.test(entry.initial))) return clockInput(entry, clock);
  if (isPlainList(entry)) return listInput(entry);
  return isLong(entry) ? areaInput(entry) : lineInput(entry);
}

/**
 * Whether the entry needs several lines. An input of one line would drop line breaks.
 * @param {ValueEntry} entry
 */
export function isLong({ member, initial }) {
  if (member.type !== 'text' || member.values) return member.type === 'json' || member.type === 'array';
  const isProse = /description|body|notes?$|comment|text$|bio|summary|content/i.test(member.name);
  return (
    /[\r\n]/.test(initial ?? '') ||
    (initial?.length ?? 0) > 100 ||
    (isProse && (member.maxLength ?? Infinity) > LONGEST_ON_ONE_LINE)
  );
}

/** @param {ValueEntry} entry */
const placeholderOf = (entry) => (entry.value ? '' : entry.textOfBlank(entry.value));

/** @param {ValueEntry} entry */
const onInput = (entry) => action((event) => entry.type(event.target.value));

/** @param {ValueEntry} entry */
function lineInput(entry) {
  const { member } = entry;
  const isCode = member.type === 'uuid';
  return html`<input
    id=${entry.id}
    class=${isCode ? 'code' : nothing}
    autocomplete="off"
    inputmode=${isNumeric(member) ? 'decimal' : nothing}
    placeholder=${placeholderOf(entry)}
    aria-required=${entry.required}
    aria-invalid=${Boolean(entry.error)}
    aria-describedby="${entry.id}-note"
    .value=${live(entry.value ?? '')}
    @input=${onInput(entry)}
  />`;
}

/** @param {ValueEntry} entry */
function areaInput(entry) {
  const isCode = entry.member.type !== 'text';
  return html`<textarea
    id=${entry.id}
    class=${isCode ? 'code' : nothing}
    rows="3"
    spellcheck=${!isCode}
    placeholder=${placeholderOf(entry)}
    aria-required=${entry.required}
    aria-invalid=${Boolean(entry.error)}
    aria-describedby="${entry.id}-note"
    .value=${live(entry.value?.replace(/\r\n?/g, '\n') ?? '')}
    @input=${onInput(entry)}
  ></textarea>`;
}

/** @type {(entry: ValueEntry, type: string) => unknown} */
function clockInput(entry, type) {
  const zone = entry.member.type === 'timestamp-with-zone' ? 'Z' : '';
  /** @param {Typed} value which the browser shows without a fraction, and in a timestamp without zero seconds */
  const shown = (value) => (value ?? '').replace(/(\.\d+)?Z?$/, '').replace(/(T\d\d:\d\d):00$/, '$1');
  const read = action(({ target }) => {
    const text = target.value.replace(/(^|T)\d\d:\d\d$/, '$&:00');
    if (text && shown(text) === shown(entry.initial)) entry.value = entry.initial;
    else if (shown(text) !== shown(entry.value)) entry.type(text && text + zone);
    entry.incomplete = target.validity.badInput;
  });
  return html`<input
    id=${entry.id}
    type=${type}
    step=${type === 'date' ? nothing : 1}
    class=${entry.value ? nothing : 'blank'}
    max=${type === 'date' ? '9999-12-31' : type === 'time' ? nothing : '9999-12-31T23:59:59'}
    aria-required=${entry.required}
    aria-invalid=${Boolean(entry.error)}
    aria-describedby="${entry.id}-note"
    .value=${live(shown(entry.value))}
    @input=${read}
    @keyup=${read}
    @blur=${read}
  />`;
}

/** @type {(entry: ValueEntry, choices: [string, string][]) => unknown} */
function choiceInput(entry, choices) {
  const blanks = entry.isNew || entry.member.nullable ? entry.blanks : [];
  /** @type {[Typed, string][]} */
  const options = [
    ...blanks.map((blank) => /** @type {[Typed, string]} */ ([blank, entry.textOfBlank(blank) || 'Choose…'])),
    ...choices,
  ];
  // A stored value may be one that is no longer allowed.
  if (!options.some(([value]) => value === entry.initial)) options.unshift([entry.initial, String(entry.initial)]);
  const choose = (/** @type {Typed} */ value) => Object.assign(entry, { value, error: '' });
  return select(options, entry.value, choose, {
    id: entry.id,
    className: entry.value ? undefined : 'blank',
    describedBy: `${entry.id}-note`,
    invalid: Boolean(entry.error),
  });
}

/** @param {ValueEntry} entry */
function fileInput(entry) {
  const read = action(async ({ target }) => {
    const file = target.files?.[0];
    try {
      if (file) entry.value = await base64Of(file);
    } catch {
      entry.error = 'could not be read from that file';
    }
    target.value = '';
    redraw();
  });
  const filled = typeof entry.value === 'string';
  return html`<div class="actions">
    <span class="button file"
      >Choose a file<input
        id=${entry.id}
        type="file"
        aria-invalid=${Boolean(entry.error)}
        aria-describedby="${entry.id}-note"
        @change=${read}
    /></span>
    ${
      filled
        ? binaryView(entry.member.name, entry.value ?? '')
        : html`<span class="null">${placeholderOf(entry)}</span>`
    }
    ${clearButton(entry)}
  </div>`;
}
