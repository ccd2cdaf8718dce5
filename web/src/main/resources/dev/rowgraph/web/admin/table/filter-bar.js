/** @import { Type } from '../schema/schema.js' */
/** @import { Filter, TableQuery } from './table-query.js' */
import { apiPath, get } from '../api/http.js';
import { html, keyed, nothing } from '../app/lit.js';
import { Load } from '../app/load.js';
import { redrawAndFocus } from '../app/redraw.js';
import { navigate } from '../app/router.js';
import { partsOf } from '../schema/keys.js';
import { labelFields, labelOf } from '../schema/labels.js';
import { Relation } from '../schema/schema.js';
import { icon } from '../ui/icons.js';
import { FilterForm, filterableMembers } from './filter-form.js';
import { choicesOf } from './operators.js';

/** The filters in force, and the way to add or change one. */
export class FilterBar {
  #type;
  #leaving;
  /** @type {FilterForm | undefined} */
  #form;
  /** @type {Map<string, Load<string>>} */
  #labels = new Map();

  /**
   * @param {Type} type
   * @param {AbortSignal} leaving
   */
  constructor(type, leaving) {
    this.#type = type;
    this.#leaving = leaving;
  }

  /** @param {() => TableQuery} query as it is at the time of asking */
  buttons(query) {
    if (!filterableMembers(this.#type).length) return nothing;
    return html`<button
        id="add-filter"
        class="button"
        aria-expanded=${Boolean(this.#form)}
        @click=${() => this.#open(query)}
      >
        ${icon('filter')}Filter
      </button>
      ${query().filters.map((filter) => this.#chip(query, filter))}`;
  }

  form() {
    return keyed(this.#form, this.#form?.view());
  }

  /** @type {(query: () => TableQuery, replaced?: Filter) => void} */
  #open = (query, replaced) => {
    this.#form = new FilterForm(this.#type, replaced, this.#leaving, (filter) => {
      this.#form = undefined;
      const others = query().filters.filter(
        (each) => each.parameter !== replaced?.parameter || each.value !== replaced.value,
      );
      if (filter) navigate(query().linkWith([...others, filter]));
      redrawAndFocus('#add-filter');
    });
    redrawAndFocus('.filter-form select');
  };

  /** @type {(query: () => TableQuery, filter: Filter) => unknown} */
  #chip = (query, filter) => {
    const { member, operator } = filter;
    const without = query().linkWith(query().filters.filter((each) => each !== filter));
    return html`<span class="chip">
      ${
        member && operator
          ? html`<button class="cut" title="Change this filter" @click=${() => this.#open(query, filter)}>
              <b>${member.caption}</b> ${operator.text} <b>${this.#valueText(filter)}</b>
            </button>`
          : html`<code class="cut">${filter.parameter}=${filter.value}</code>`
      }
      <a
        class="icon-button"
        href=${without}
        @click=${() => redrawAndFocus('#add-filter')}
        aria-label="Remove the filter on ${member?.caption ?? filter.parameter}"
        >${icon('close')}</a
      >
    </span>`;
  };

  /** @param {Filter} filter */
  #valueText({ member, operator, value }) {
    if (!member || operator?.input === 'none') return '';
    if (member instanceof Relation) return this.#label(member.target, value) ?? partsOf(value).join(', ');
    return choicesOf(member)?.find(([choice]) => choice === value)?.[1] ?? (value || '""');
  }

  /** @type {(type: Type, key: string) => string | undefined} */
  #label = (type, key) => {
    const path = apiPath(type, { fields: labelFields(type) }, encodeURIComponent(key));
    const label = this.#labels.get(path) ?? new Load(this.#leaving);
    this.#labels.set(path, label);
    label.follow(path, async (request, signal) => labelOf(type, await get(request, signal)));
    return label.value;
  };
}
