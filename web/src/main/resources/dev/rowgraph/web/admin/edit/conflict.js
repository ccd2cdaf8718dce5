/** @import { Member } from '../schema/members.js' */
/** @import { Row } from '../schema/schema.js' */
/** @import { Draft } from './draft.js' */
/** @import { ReferenceEntry } from './reference-entry.js' */
import { html, nothing } from '../app/lit.js';
import { redrawAndFocus } from '../app/redraw.js';
import { membersOf } from '../schema/members.js';
import { only } from '../schema/rows.js';
import { Relation } from '../schema/schema.js';
import { icon } from '../ui/icons.js';
import { memberView, valueView } from '../ui/value.js';
import { ValueEntry } from './value-entry.js';

/**
 * A member that someone else has changed. It has a clash if the form has yet another value for it.
 * @typedef {{member: Member, clash?: ValueEntry | ReferenceEntry, outcome: string}} Difference
 */

/** Brings a draft up to date with a row that was changed meanwhile, and asks about what both have changed. */
export class Conflict {
  #before;
  #now;
  /** @type {Difference[]} */
  #differences;

  /**
   * @param {Draft} draft
   * @param {Row} now
   */
  constructor(draft, now) {
    const before = (this.#before = draft.stored ?? {});
    this.#now = now;
    /** @type {(row: Row, member: Member) => string} */
    const textIn = (row, member) => JSON.stringify(only(row, member instanceof Relation ? member.columns : [member]));
    this.#differences = membersOf(draft.type)
      .filter((member) => !('version' in member) && textIn(before, member) !== textIn(now, member))
      .map((member) => {
        const entry = draft.entries.find((each) => each.member === member);
        return {
          member,
          clash: entry?.changed && entry.value !== entry.storedIn(now) ? entry : undefined,
          outcome: 'Theirs is kept',
        };
      });
    draft.entries.forEach((entry) => entry.rebase(now));
    draft.stored = now;
  }

  get isSettled() {
    return this.#differences.every((difference) => !difference.clash);
  }

  view() {
    return html`<section class="card conflict" role="alert" aria-label="Conflict" tabindex="-1">
      <div class="notice warning">
        ${icon('alert')}
        <p>
          <b>Someone changed this row while you were editing.</b> Nothing was saved.
          ${this.isSettled ? 'Check the form, and save again.' : 'Choose which values to keep, and save again.'}
        </p>
      </div>
      ${this.#differences.map(
        (difference) =>
          html`<div class="difference" role="group" aria-label=${difference.member.caption}>
            <b>${difference.member.caption}</b>
            <div><small>Was</small>${memberView(difference.member, this.#before, true)}</div>
            <div><small>Theirs</small>${memberView(difference.member, this.#now, true)}</div>
            <div>${difference.clash ? html`<small>Yours</small>${typedView(difference.clash)}` : nothing}</div>
            <div class="actions">${this.#choice(difference)}</div>
          </div>`,
      )}
    </section>`;
  }

  /** @param {Difference} difference */
  #choice(difference) {
    const { clash } = difference;
    if (!clash) return html`<span class="muted">${difference.outcome}</span>`;
    const settle = (/** @type {string} */ outcome) => {
      Object.assign(difference, { clash: undefined, outcome });
      redrawAndFocus(this.isSettled ? '.save-bar .primary' : '.conflict button');
    };
    const takeTheirs = () => {
      clash.reset(this.#now);
      settle('Theirs is kept');
    };
    const keepYours = () => settle('Yours is kept');
    return html`<button type="button" class="button small" @click=${takeTheirs}>Take theirs</button>
      <button type="button" class="button small" @click=${keepYours}>Keep yours</button>`;
  }
}

/** @param {ValueEntry | ReferenceEntry} entry */
function typedView(entry) {
  if (!(entry instanceof ValueEntry))
    return entry.created ? `New ${entry.member.target.noun}` : (entry.choice?.label ?? 'null');
  const { member, value } = entry;
  if (member.type === 'boolean') return valueView(member, value && value === 'true', true);
  return valueView(
    member.type === 'json' || member.type === 'array' ? { ...member, type: 'text' } : member,
    value,
    true,
  );
}
