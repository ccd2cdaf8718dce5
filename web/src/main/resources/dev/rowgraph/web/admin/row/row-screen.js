/** @import { TaggedRow } from '../api/http.js' */
/** @import { Member } from '../schema/members.js' */
/** @import { Row, Type } from '../schema/schema.js' */
import { apiPath, getTagged } from '../api/http.js';
import { textOf } from '../api/json.js';
import { editLink, tableLink } from '../app/links.js';
import { html, nothing } from '../app/lit.js';
import { Load } from '../app/load.js';
import { action } from '../app/redraw.js';
import { labelOf } from '../schema/labels.js';
import { membersOf, rowParameters } from '../schema/members.js';
import { valueOf } from '../schema/rows.js';
import { heading, linkButton } from '../ui/heading.js';
import { icon } from '../ui/icons.js';
import { requestLine } from '../ui/request-line.js';
import { loaded } from '../ui/states.js';
import { memberView } from '../ui/value.js';
import { CollectionCard } from './collection-card.js';
import { DeleteDialog } from './delete-dialog.js';

const LONGEST_BESIDE_OTHERS = 80;

/** One row: its values, its parents, and its collections. */
export class RowScreen {
  #leaving;
  #request;
  /** @type {Load<TaggedRow>} */
  #stored;
  #collections;
  /** @type {DeleteDialog | undefined} */
  #deleting;

  /**
   * @param {Type} type
   * @param {string} key
   * @param {AbortSignal} leaving
   */
  constructor(type, key, leaving) {
    this.type = type;
    this.#leaving = leaving;
    this.#request = apiPath(type, rowParameters(type), key);
    this.#stored = new Load(leaving);
    this.#stored.follow(this.#request, getTagged);
    // A junction's own rows say nothing new unless it has further columns.
    this.#collections = type.collections
      .filter((each) => !each.entersJunction || membersOf(each.target).length > each.target.references.length)
      .sort((a, b) => Number(a.entersJunction) - Number(b.entersJunction))
      .map((relation) => new CollectionCard(relation, key, leaving));
  }

  get title() {
    return this.#stored.value ? labelOf(this.type, this.#stored.value.row) : this.type.caption;
  }

  update() {
    this.#collections.forEach((collection) => collection.update());
  }

  view() {
    const { type } = this;
    const stored = this.#stored.value;
    return html`
      ${heading({
        title: this.title,
        type,
        trail: [[type.caption, tableLink(type)]],
        actions: stored && this.#actions(stored),
      })}
      ${loaded(
        this.#stored,
        ({ row }) =>
          html`<div class="stack">
              ${this.#values(row)} ${this.#collections.map((collection) => collection.view(row))}
            </div>
            ${requestLine(this.#request)}`,
      )}
      ${stored && this.#deleting?.view(stored)}
    `;
  }

  /** @param {TaggedRow} stored */
  #actions({ row }) {
    const { type } = this;
    const askToDelete = action(() => {
      this.#deleting = new DeleteDialog(type, row, this.#leaving, {
        onClose: () => (this.#deleting = undefined),
        onConflict: () => this.#stored.retry(),
      });
    });
    return html`
      ${
        type.can('delete')
          ? html`<button class="button" @click=${askToDelete}>${icon('trash')}Delete</button>`
          : nothing
      }
      ${type.can('update') ? linkButton('edit', 'Edit', editLink(type, row), 'primary') : nothing}
    `;
  }

  /** @param {Row} row */
  #values(row) {
    const members = membersOf(this.type).filter((member) => !('transient' in member));
    return html`<section class="card" aria-label="Values">
      <dl class="values">
        ${members.map(
          (member) =>
            html`<div class=${isBulky(member, row) ? 'wide' : nothing}>
              <dt>${member.caption}</dt>
              <dd>${memberView(member, row, true)}</dd>
            </div>`,
        )}
      </dl>
    </section>`;
  }
}

/** @type {(member: Member, row: Row) => boolean} */
function isBulky(member, row) {
  return 'type' in member && member.type !== 'binary' && textOf(valueOf(row, member)).length > LONGEST_BESIDE_OTHERS;
}
