/** @import { Member } from '../schema/members.js' */
/** @import { Row } from '../schema/schema.js' */
/** @import { CollectionEntry } from './collection-entry.js' */
/** @import { Draft } from './draft.js' */
/** @import { ReferenceEntry } from './reference-entry.js' */
import { html, nothing, repeat } from '../app/lit.js';
import { action, redrawAndFocus } from '../app/redraw.js';
import { keyOf } from '../schema/keys.js';
import { labelOf } from '../schema/labels.js';
import { choicesOf } from '../table/operators.js';
import { icon, monogram } from '../ui/icons.js';
import { select } from '../ui/select.js';
import { loaded } from '../ui/states.js';
import { memberView } from '../ui/value.js';
import { grouped } from '../ui/words.js';
import { inputOf, isLong } from './inputs.js';
import { ValueEntry } from './value-entry.js';

/** @type {Record<string, string>} */
const HINTS = {
  'timestamp-with-zone': 'In UTC',
  'time-with-zone': 'Such as 09:30+02:00',
};

/**
 * The inputs of a row, and below them those of its collections.
 * @param {Draft} draft
 * @returns {unknown}
 */
export function formView(draft) {
  const { stored } = draft;
  return html`
    <section class="card" aria-label="Values">
      <div class="fields">${fieldsOf(draft)}</div>
      ${
        stored && draft.fixed.length
          ? html`<dl class="fixed">${draft.fixed.map((member) => fixedView(member, stored))}</dl>`
          : nothing
      }
    </section>
    ${draft.collections.map(
      (entry) =>
        html`<section class="card collection" aria-label=${entry.member.caption}>
          <header>
            ${monogram(entry.member.target)}
            <h2>${entry.member.caption}</h2>
            <div class="actions">${addButton(entry)}</div>
          </header>
          ${
            entry.member.junction || entry.changed || entry.error
              ? html`<div class="members">${membersView(entry)}</div>`
              : nothing
          }
        </section>`,
    )}
  `;
}

/** @type {(member: Member, stored: Row) => unknown} */
function fixedView(member, stored) {
  return html`<div>
    <dt>${member.caption}</dt>
    <dd class="cut">${memberView(member, stored, false)}</dd>
  </div>`;
}

/** @type {(draft: Draft) => unknown[]} */
function fieldsOf(draft) {
  return draft.entries.map((entry) => (entry instanceof ValueEntry ? valueField(entry) : referenceField(entry)));
}

/**
 * @type {(entry: ValueEntry | ReferenceEntry, parts: {input: unknown, aside: unknown, hint?: string,
 *   wide?: boolean}) => unknown}
 */
function field(entry, { input, aside, hint = '', wide }) {
  const { caption } = entry.member;
  return html`<div class="field ${wide ? 'wide' : ''} ${entry.changed ? 'changed' : ''}">
    <div class="above">
      <label for=${entry.id} class=${entry.required ? 'required' : nothing}>${caption}</label>${aside}
    </div>
    ${input}
    <p id="${entry.id}-note" class=${entry.error ? 'error' : 'hint'}>
      ${entry.error ? `${caption} ${entry.error}` : hint}
    </p>
  </div>`;
}

/** @param {ValueEntry} entry */
function valueField(entry) {
  const { member, blanks, value } = entry;
  const meaningIsOpen = !value && blanks.length > 1 && blanks.includes(value) && !choicesOf(member);
  const aside = meaningIsOpen
    ? select(
        blanks.map((blank) => [blank, entry.textOfBlank(blank)]),
        value,
        (blank) => (entry.value = blank),
        { label: `What an empty ${member.caption} means`, className: 'plain' },
      )
    : nothing;
  return field(entry, {
    input: inputOf(entry),
    aside,
    hint: member.comment ?? HINTS[member.type],
    wide: isLong(entry),
  });
}

/** @param {ReferenceEntry} entry */
function referenceField(entry) {
  const { created, choice, member, id } = entry;
  if (created) {
    const discard = () => {
      entry.created = undefined;
      redrawAndFocus(`#${id}`);
    };
    return field(entry, { input: nestedView(created, discard), aside: nothing, wide: true });
  }
  const clear = () => {
    entry.choose(undefined);
    redrawAndFocus(`#${id}`);
  };
  return field(entry, {
    input: entry.picker.view({
      chosen: choice?.label,
      describedBy: `${id}-note`,
      invalid: Boolean(entry.error),
      required: entry.required,
    }),
    aside:
      choice && !entry.required
        ? html`<button type="button" class="plain" aria-label="Clear ${member.caption}" @click=${clear}>Clear</button>`
        : nothing,
  });
}

/** @type {(draft: Draft, discard: () => void) => unknown} */
function nestedView(draft, discard) {
  const title = `New ${draft.type.noun}`;
  const buttons = draft.collections.filter((entry) => !entry.member.junction);
  return html`<div id=${draft.id} class="nested" role="group" aria-label=${title}>
    <header>
      ${monogram(draft.type)}
      <h3>${title}</h3>
      <button
        type="button"
        class="icon-button"
        aria-label="Discard this ${draft.type.noun}"
        title="Discard"
        @click=${action(discard)}
      >
        ${icon('close')}
      </button>
    </header>
    ${errorView(draft.error && `This ${draft.type.noun} ${draft.error}`)}
    <div class="fields">${fieldsOf(draft)}</div>
    ${draft.collections.map((entry) =>
      entry.member.junction || entry.changed
        ? html`<div class="members" role="group" aria-label=${entry.member.caption}>
            <h4>${entry.member.caption}</h4>
            ${membersView(entry)}
          </div>`
        : nothing,
    )}
    ${
      buttons.length
        ? html`<div class="actions">${buttons.map((entry) => addButton(entry, `Add to ${entry.member.caption}`))}</div>`
        : nothing
    }
  </div>`;
}

/** @param {string} text */
const errorView = (text) => (text ? html`<p class="error" tabindex="-1">${text}</p>` : nothing);

/** @type {(entry: CollectionEntry, text?: string) => unknown} */
function addButton(entry, text = `Add ${entry.member.target.noun}`) {
  if (entry.member.junction || (!entry.member.toMany && entry.changed)) return nothing;
  return html`<button id=${entry.id} type="button" class="button small" @click=${action(() => entry.create())}>
    ${icon('plus')}${text}
  </button>`;
}

/** @param {CollectionEntry} entry */
function membersView(entry) {
  const { caption, junction } = entry.member;
  const discard = (/** @type {Draft} */ draft) => () => {
    entry.created.splice(entry.created.indexOf(draft), 1);
    redrawAndFocus(`#${entry.id}`);
  };
  return html`
    ${errorView(entry.error && `${caption} ${entry.error}`)} ${junction ? linksView(entry) : nothing}
    ${repeat(
      entry.created,
      (draft) => draft.id,
      (draft) => nestedView(draft, discard(draft)),
    )}
  `;
}

/** @param {CollectionEntry} entry */
function linksView(entry) {
  const { target, junction } = entry.member;
  /** @type {(row: Row, isAdded: boolean) => unknown} */
  const chip = (row, isAdded) => {
    const label = labelOf(target, row);
    const isRemoved = entry.unlinked.has(keyOf(target, row));
    const toggle = action(() => (isRemoved ? entry.link(row) : entry.unlink(row)));
    return html`<span class="chip ${isAdded ? 'added' : isRemoved ? 'removed' : ''}">
      <span class="cut">${label}</span>
      ${
        isAdded || junction?.unlink
          ? html`<button
              type="button"
              class="icon-button"
              aria-label="${isRemoved ? 'Keep' : 'Remove'} ${label}"
              @click=${toggle}
            >
              ${icon(isRemoved ? 'undo' : 'close')}
            </button>`
          : nothing
      }
    </span>`;
  };
  const storedChips =
    entry.stored &&
    loaded(entry.stored, (page) => [
      page.items.map((row) => chip(row, false)),
      page.hasMore
        ? html`<button type="button" class="button quiet small" @click=${() => entry.loadMore()}>
            ${grouped((page.total ?? 0) - page.items.length)} more…
          </button>`
        : nothing,
    ]);
  return html`<div class="links">
    ${storedChips} ${[...entry.linked.values()].map((row) => chip(row, true))}
    ${
      junction?.link
        ? entry.picker.view({ label: `Link ${target.noun}`, placeholder: `Link ${target.noun}…` })
        : nothing
    }
  </div>`;
}
