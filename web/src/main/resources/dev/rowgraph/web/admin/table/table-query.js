/** @import { Member } from '../schema/members.js' */
/** @import { Type } from '../schema/schema.js' */
/** @import { Sorting } from '../ui/grid.js' */
/** @import { Operator } from './operators.js' */
import { changedLink, currentParameters, tableLink } from '../app/links.js';
import { namesOf } from '../schema/rows.js';
import { Relation, isColumn } from '../schema/schema.js';
import { numberParameter } from '../ui/pager.js';
import { operatorsOf } from './operators.js';

export const DEFAULT_SIZE = 25;

/**
 * A parameter such as `title.contains=rock`. One that fits no member has no operator.
 * @typedef {{parameter: string, value: string, member?: Member, operator?: Operator}} Filter
 */

/** What the address asks of a table. */
export class TableQuery {
  #type;
  #parameters = currentParameters();

  /** @param {Type} type */
  constructor(type) {
    this.#type = type;
    this.search = this.#parameters.get('q') ?? '';
    this.sort = this.#parameters.get('sort') ?? '';
    this.size = Math.min(numberParameter('size', DEFAULT_SIZE), type.schema.limits.maxLimit);
    this.page = numberParameter('page', 1);
    /** @type {Filter[]} */
    this.filters = [...this.#parameters]
      .filter(([parameter]) => parameter === 'filter' || parameter.includes('.'))
      .map(([parameter, value]) => {
        const name = parameter.slice(0, Math.max(0, parameter.lastIndexOf('.')));
        const member = type.attribute(name) ?? type.relation(name);
        const operator = member && operatorsOf(member).find((each) => parameter === `${name}.${each.name}`);
        return { parameter, value, member, operator };
      });
  }

  /** A filter that cannot be applied. Showing rows without it would mislead. */
  get unknownFilter() {
    return this.filters.find((filter) => !filter.operator && filter.parameter !== 'filter');
  }

  get isNarrowed() {
    return this.filters.length > 0 || this.search.trim() !== '';
  }

  /** The API's parameters that say which rows. */
  get matching() {
    const terms = this.filters.map(({ operator, value }) => operator?.rsql(value) ?? `(${value})`);
    return { ...(terms.length > 0 && { filter: terms.join(';') }), ...(this.search.trim() && { q: this.search }) };
  }

  /** The API's parameters that say which rows, in which order. */
  get ordered() {
    return { ...this.matching, ...(this.sort && { sort: this.sort }) };
  }

  get paged() {
    const offset = (this.page - 1) * this.size;
    return { ...this.ordered, ...(offset > 0 && { offset: String(offset) }), limit: String(this.size) };
  }

  /**
   * The address of the first page with these filters.
   * @param {Filter[]} filters
   */
  linkWith(filters) {
    const kept = [...this.#parameters].filter(([name]) => ['q', 'sort', 'size'].includes(name));
    return tableLink(
      this.#type,
      new URLSearchParams([...filters.map((each) => [each.parameter, each.value]), ...kept]),
    );
  }

  /**
   * A click on a column sorts ascending, then descending, then not at all.
   * @param {Member} member
   * @returns {Sorting | undefined}
   */
  sorting(member) {
    const ascending = sortTerms(member);
    if (!ascending) return undefined;
    const descending = ascending.replace(/^|,/g, '$&-');
    const link = (/** @type {string} */ sort) => changedLink({ sort, page: '' });
    if (this.sort === ascending) return { direction: 'ascending', link: link(descending) };
    return this.sort === descending ? { direction: 'descending', link: link('') } : { link: link(ascending) };
  }
}

/** @param {Member} member */
function sortTerms(member) {
  if (!(member instanceof Relation)) return isColumn(member) ? member.name : '';
  const label = member.target.label.filter(isColumn);
  return label.length ? label.map((each) => `${member.name}.${each.name}`).join(',') : namesOf(member.columns);
}
