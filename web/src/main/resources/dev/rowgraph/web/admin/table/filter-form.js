/** @import { Member } from '../schema/members.js' */
/** @import { Type } from '../schema/schema.js' */
/** @import { Operator } from './operators.js' */
/** @import { Filter } from './table-query.js' */
import { html, nothing } from '../app/lit.js';
import { action, redraw } from '../app/redraw.js';
import { keyOf } from '../schema/keys.js';
import { membersOf } from '../schema/members.js';
import { Relation } from '../schema/schema.js';
import { Picker } from '../ui/picker.js';
import { select } from '../ui/select.js';
import { choicesOf, operatorsOf } from './operators.js';

/** @param {Type} type */
export const filterableMembers = (type) =>
  [...membersOf(type), ...type.collections].filter((member) => operatorsOf(member).length);

/** Puts one filter together: a member, an operator that fits it, and an input that fits both. */
export class FilterForm {
  #members;
  #leaving;
  #onDone;
  #member;
  /** @type {Operator} */
  #operator;
  #value = '';
  /** @type {Picker | undefined} */
  #picker;

  /**
   * @param {Type} type
   * @param {Filter | undefined} replaced the filter to change, if this is not a new one
   * @param {AbortSignal} leaving
   * @param {(filter?: Filter) => void} onDone gets nothing if the form is cancelled
   */
  constructor(type, replaced, leaving, onDone) {
    this.#members = [...new Set([...filterableMembers(type), ...(replaced?.member ? [replaced.member] : [])])];
    this.#leaving = leaving;
    this.#onDone = onDone;
    this.#member = replaced?.member ?? this.#members.find((each) => each === type.label[0]) ?? this.#members[0];
    this.#operator = this.#choose(this.#member);
    this.#operator = replaced?.operator ?? this.#operator;
    this.#value = replaced?.value ?? this.#value;
  }

  /** @param {Member} member */
  #choose(member) {
    this.#member = member;
    this.#value = member instanceof Relation ? '' : (choicesOf(member)?.[0][0] ?? '');
    this.#picker =
      member instanceof Relation
        ? new Picker(member.target, this.#leaving, { onPick: (row) => this.#apply(keyOf(member.target, row)) })
        : undefined;
    return operatorsOf(member)[0];
  }

  /** @param {string} value */
  #apply(value) {
    const { name, input } = this.#operator;
    if (input === 'row' && !value) return;
    this.#onDone({
      parameter: `${this.#member.name}.${name}`,
      value: input === 'none' ? '' : input === 'number' ? value.trim() : value,
    });
  }

  view() {
    const operators = operatorsOf(this.#member);
    const submit = action((event) => {
      event.preventDefault();
      this.#apply(this.#value);
    });
    const cancelOnEscape = (/** @type {KeyboardEvent} */ event) => {
      if (event.key === 'Escape' && !event.defaultPrevented) this.#onDone();
      redraw();
    };
    return html`<form class="filter-form" aria-label="Filter" @submit=${submit} @keydown=${cancelOnEscape}>
      ${select(
        this.#members.map((member) => [member, member.caption]),
        this.#member,
        (member) => (this.#operator = this.#choose(member)),
        { label: 'Column' },
      )}
      ${select(
        operators.map((each, index) => [index, each.text]),
        operators.findIndex((each) => each.name === this.#operator.name),
        (index) => (this.#operator = operators[index]),
        { label: 'Operator' },
      )}
      ${this.#input()}
      <div class="actions">
        <button class="button primary">Apply</button>
        <button type="button" class="button quiet" @click=${action(() => this.#onDone())}>Cancel</button>
      </div>
    </form>`;
  }

  #input() {
    const kind = this.#operator.input;
    const member = this.#member;
    if (kind === 'none') return nothing;
    if (member instanceof Relation) return this.#picker?.view({ label: 'Value' });
    if (kind === 'choice')
      return select(choicesOf(member) ?? [], this.#value, (value) => (this.#value = value), { label: 'Value' });
    return html`<input
      aria-label="Value"
      placeholder="Value"
      type=${kind === 'number' ? 'text' : kind}
      inputmode=${kind === 'number' ? 'decimal' : nothing}
      ?required=${kind !== 'text'}
      .value=${this.#value}
      @input=${action((event) => (this.#value = event.target.value))}
    />`;
  }
}
