/** @import { Page } from '../api/http.js' */
/** @import { Relation, Row } from '../schema/schema.js' */
import { apiPath, get } from '../api/http.js';
import { Problem } from '../api/problem.js';
import { editLink, newLink, tableLink } from '../app/links.js';
import { html, nothing } from '../app/lit.js';
import { Load } from '../app/load.js';
import { keyOf } from '../schema/keys.js';
import { listParameters, listedMembers } from '../schema/members.js';
import { grid } from '../ui/grid.js';
import { linkButton } from '../ui/heading.js';
import { monogram } from '../ui/icons.js';
import { numberParameter, pager } from '../ui/pager.js';
import { loaded } from '../ui/states.js';
import { grouped } from '../ui/words.js';

const PAGE_SIZE = 10;

/** The rows that one relation leads to from a row, a page at a time. */
export class CollectionCard {
  #relation;
  #key;
  #members;
  /** @type {Load<Page>} */
  #page;

  /**
   * @param {Relation} relation
   * @param {string} key
   * @param {AbortSignal} leaving
   */
  constructor(relation, key, leaving) {
    this.#relation = relation;
    this.#key = key;
    this.#members = listedMembers(relation.target, relation.inverse);
    this.#page = new Load(leaving);
  }

  get #pageParameter() {
    return `${this.#relation.name}.page`;
  }

  update() {
    const { name, source, target, toMany } = this.#relation;
    const limit = Math.min(PAGE_SIZE, source.schema.limits.maxLimit);
    const offset = (numberParameter(this.#pageParameter, 1) - 1) * limit;
    const paging = { offset: String(offset), limit: String(limit), count: 'true' };
    const parameters = { ...(toMany && paging), ...listParameters(target, this.#members) };
    this.#page.follow(apiPath(source, parameters, this.#key, name), toMany ? get : getAsPage);
  }

  /** @param {Row} holder */
  view(holder) {
    const { caption, target, toMany } = this.#relation;
    const page = this.#page.value;
    return html`<section class="card collection" aria-label=${caption}>
      <header>
        ${monogram(target)}
        <h2>${caption}</h2>
        ${page && (toMany || !page.total) ? html`<span class="count">${grouped(page.total ?? 0)}</span>` : nothing}
        <div class="actions">${page && this.#actions(holder, page)}</div>
      </header>
      ${loaded(
        this.#page,
        (page) => html`
          ${
            page.items.length
              ? grid({
                  type: target,
                  members: this.#members,
                  rows: page.items,
                  busy: this.#page.busy,
                  label: `Rows of ${caption}`,
                })
              : nothing
          }
          ${
            page.hasMore || page.offset
              ? html`<footer>${pager(this.#pageParameter, page, page.total, caption)}</footer>`
              : nothing
          }
        `,
      )}
    </section>`;
  }

  /** @type {(holder: Row, page: Page) => unknown[]} */
  #actions = (holder, page) => {
    const { source, target, inverse, junction, toMany } = this.#relation;
    const ofHolder = inverse && { [`${inverse.name}.is`]: keyOf(source, holder) };
    const mayAdd = !junction && target.can('insert') && (toMany || !page.total);
    const mayLink = (junction?.link || junction?.unlink) && source.can('update');
    return [
      ofHolder && toMany && page.total
        ? linkButton('table', 'Open as table', tableLink(target, ofHolder), 'quiet small')
        : nothing,
      ofHolder && mayAdd ? linkButton('plus', 'Add', newLink(target, ofHolder), 'small') : nothing,
      mayLink ? linkButton('edit', 'Change', editLink(source, holder), 'small') : nothing,
    ];
  };
}

/**
 * The row of a to-one as a page, which is empty if there is none.
 * @type {(request: string, signal: AbortSignal) => Promise<Page>}
 */
async function getAsPage(request, signal) {
  const row = await get(request, signal).catch((error) => {
    if (error instanceof Problem && error.code === 'not-found') return undefined;
    throw error;
  });
  return { items: row ? [row] : [], offset: 0, limit: 1, hasMore: false, total: row ? 1 : 0 };
}
