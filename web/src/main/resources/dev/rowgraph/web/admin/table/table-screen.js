/** @import { Page } from '../api/http.js' */
/** @import { Type } from '../schema/schema.js' */
import { apiPath, count, get } from '../api/http.js';
import { changedLink, importLink, newLink, overviewLink, tableLink } from '../app/links.js';
import { html, nothing } from '../app/lit.js';
import { Load } from '../app/load.js';
import { redraw } from '../app/redraw.js';
import { navigate } from '../app/router.js';
import { API_PATH } from '../app/settings.js';
import { listParameters, listedMembers } from '../schema/members.js';
import { grid } from '../ui/grid.js';
import { heading, linkButton } from '../ui/heading.js';
import { icon } from '../ui/icons.js';
import { pager } from '../ui/pager.js';
import { requestLine } from '../ui/request-line.js';
import { searchBox } from '../ui/search-box.js';
import { select } from '../ui/select.js';
import { empty, failure, loaded } from '../ui/states.js';
import { afterTyping } from '../ui/typing.js';
import { counted } from '../ui/words.js';
import { FilterBar } from './filter-bar.js';
import { DEFAULT_SIZE, TableQuery } from './table-query.js';

const SIZES = [10, DEFAULT_SIZE, 50, 100, 250];

/** The rows of a type. */
export class TableScreen {
  #members;
  #query;
  #filters;
  #typed = '';
  #searchSoon;
  /** @type {Load<Page>} */
  #page;
  /**
   * Counted apart, so that the rows do not wait for it, and paging does not repeat it.
   * @type {Load<number>}
   */
  #total;

  /**
   * @param {Type} type
   * @param {AbortSignal} leaving
   */
  constructor(type, leaving) {
    this.type = type;
    this.title = type.caption;
    this.#members = listedMembers(type);
    this.#query = new TableQuery(type);
    this.#filters = new FilterBar(type, leaving);
    this.#page = new Load(leaving);
    this.#total = new Load(leaving);
    this.#searchSoon = afterTyping(leaving, () =>
      navigate(changedLink({ q: this.#typed, page: '' }), { replace: Boolean(this.#query.search && this.#typed) }),
    );
  }

  update() {
    const query = (this.#query = new TableQuery(this.type));
    this.#typed = query.search;
    if (query.unknownFilter) return;
    this.#page.follow(this.#request, async (request, signal) => {
      const page = await get(request, signal);
      redraw(() => document.querySelector('.grid')?.scrollTo({ top: 0 }));
      return page;
    });
    this.#total.follow(apiPath(this.type, query.matching), (_, signal) => count(this.type, query.matching, signal));
  }

  get #request() {
    return apiPath(this.type, { ...this.#query.paged, ...listParameters(this.type, this.#members) });
  }

  get #knownTotal() {
    return this.#total.busy || this.#query.unknownFilter ? undefined : this.#total.value;
  }

  view() {
    const { type } = this;
    const total = this.#knownTotal;
    const detail = total === undefined ? '' : counted(total, this.#query.isNarrowed ? 'matching row' : 'row');
    const search = (/** @type {string} */ text) => {
      this.#typed = text;
      this.#searchSoon();
    };
    return html`<div class="table-screen">
      ${heading({ title: type.caption, type, detail, actions: this.#actions() })}
      ${type.comment ? html`<p class="comment">${type.comment}</p>` : nothing}
      <section class="card">
        <div class="toolbar">
          ${type.searchable ? searchBox('Search', this.#typed, search) : nothing}
          ${this.#filters.buttons(() => this.#query)}
        </div>
        ${this.#filters.form()} ${this.#content()}
      </section>
      ${this.#query.unknownFilter ? nothing : requestLine(this.#request)}
    </div>`;
  }

  #actions() {
    const { type } = this;
    // Excel needs the byte-order mark to read the file as UTF-8.
    const csv = API_PATH + apiPath(type, { ...this.#query.ordered, format: 'csv', bom: 'true' });
    const download = html`<a class="button" href=${csv} download="${type.name}.csv">${icon('download')}Export</a>`;
    return html`
      ${type.relations.length ? linkButton('graph', 'Relations', overviewLink({ focus: type.name }), 'quiet') : nothing}
      ${this.#query.unknownFilter ? nothing : download}
      ${
        type.can('insert')
          ? [linkButton('upload', 'Import', importLink(type)), linkButton('plus', 'New', newLink(type), 'primary')]
          : nothing
      }
    `;
  }

  #content() {
    const { type } = this;
    const query = this.#query;
    if (query.unknownFilter) {
      return failure(
        new Error(`${type.caption} has no filter “${query.unknownFilter.parameter}”. Remove it to see rows.`),
      );
    }
    return loaded(this.#page, (page) => {
      if (!page.items.length) return this.#empty(page);
      const sizes = [...new Set([...SIZES, query.size])]
        .filter((size) => size <= type.schema.limits.maxLimit)
        .sort((a, b) => a - b);
      const resize = (/** @type {number} */ size) =>
        navigate(changedLink({ size: size === DEFAULT_SIZE ? '' : String(size), page: '' }));
      return html`
        ${grid({
          type,
          members: this.#members,
          rows: page.items,
          busy: this.#page.busy,
          label: type.caption,
          sorting: (member) => query.sorting(member),
        })}
        <footer>
          ${select(
            sizes.map((size) => [size, `${size} a page`]),
            query.size,
            resize,
            { label: 'Rows on a page', className: 'plain' },
          )}
          ${pager('page', page, this.#knownTotal, type.caption)}
        </footer>
      `;
    });
  }

  /** @param {Page} page */
  #empty(page) {
    const { type } = this;
    if (page.offset > 0) {
      return empty(
        'Past the last page',
        'There are not that many rows.',
        linkButton('first', 'Go to the first page', changedLink({ page: '' })),
      );
    }
    if (this.#query.isNarrowed) {
      return empty(
        'Nothing matches',
        'No row fits the search and the filters.',
        linkButton('close', 'Show all rows', tableLink(type)),
      );
    }
    return empty(
      'No rows yet',
      `${type.caption} is empty.`,
      type.can('insert') ? linkButton('plus', `New ${type.noun}`, newLink(type)) : nothing,
    );
  }
}
