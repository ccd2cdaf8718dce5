/** @import { Schema, Type } from '../schema/schema.js' */
import { changedLink, currentParameters, tableLink } from '../app/links.js';
import { html, keyed, nothing } from '../app/lit.js';
import { redraw } from '../app/redraw.js';
import { navigate } from '../app/router.js';
import { linkButton } from '../ui/heading.js';
import { icon, monogram } from '../ui/icons.js';
import { searchBox } from '../ui/search-box.js';
import { empty } from '../ui/states.js';
import { counted } from '../ui/words.js';
import { Diagram } from './diagram.js';
import { neighbourhood, neighboursOf, wholeGraph } from './graph.js';
import { RowCounts } from './row-counts.js';

const MOST_IN_A_DIAGRAM = 24;
const MOST_NEIGHBOURS = 16;
const CARDS_AT_A_TIME = 48;

/** The types, and how they are related. */
export class OverviewScreen {
  title = 'Overview';
  #schema;
  #related;
  #counts;
  #filter = '';
  /** @type {Type[]} */
  #matching = [];
  #shown = CARDS_AT_A_TIME;
  /** @type {Type | undefined} */
  #centre;
  /** @type {Diagram | undefined} */
  #diagram;

  /**
   * @param {Schema} schema
   * @param {AbortSignal} leaving
   */
  constructor(schema, leaving) {
    this.#schema = schema;
    this.#related = schema.types.filter((type) => type.relations.some((each) => !each.junction));
    this.#counts = new RowCounts(leaving);
  }

  get #fitsWhole() {
    return this.#related.length <= MOST_IN_A_DIAGRAM;
  }

  update() {
    const parameters = currentParameters();
    this.#filter = parameters.get('q') ?? '';
    this.#matching = this.#schema.matching(this.#filter);
    this.#counts.want(this.#matching.slice(0, this.#shown));
    const chosen = this.#schema.types.find((type) => type.name === parameters.get('focus'));
    const busiest = () => this.#matching.toSorted((a, b) => neighboursOf(b).length - neighboursOf(a).length)[0];
    const centre = chosen ?? (this.#fitsWhole ? undefined : busiest());
    if (this.#diagram && centre === this.#centre) return;
    this.#centre = centre;
    if (centre)
      this.#diagram = new Diagram(neighbourhood(centre, neighboursOf(centre).slice(0, MOST_NEIGHBOURS)), centre);
    else this.#diagram = this.#fitsWhole && this.#related.length ? new Diagram(wholeGraph(this.#related)) : undefined;
    redraw(() => {
      const canvas = document.querySelector('.diagram');
      canvas?.scrollTo({ left: (canvas.scrollWidth - canvas.clientWidth) / 2 });
      if (chosen) canvas?.parentElement?.scrollIntoView({ block: 'nearest' });
    });
  }

  view() {
    const { types } = this.#schema;
    const references = types.flatMap((type) => type.relations.filter((each) => each.owning)).length;
    const filter = (/** @type {string} */ q) => navigate(changedLink({ q, focus: '' }), { replace: true });
    return html`
      <header class="heading">
        <div class="title">
          <h1>Overview</h1>
          <p>${counted(types.length, 'type')} · ${counted(references, 'relation')}</p>
        </div>
        <div class="actions">${searchBox('Filter types', this.#filter, filter)}</div>
      </header>
      ${
        types.length
          ? html`<div class="stack">
              ${this.#filter ? [this.#cards(), this.#diagramCard()] : [this.#diagramCard(), this.#cards()]}
            </div>`
          : html`<div class="card">
              ${empty(
                'No types to show',
                'None is open to you. The property rowgraph.rest.expose says which are served.',
              )}
            </div>`
      }
    `;
  }

  #diagramCard() {
    const centre = this.#centre;
    if (!this.#diagram || !this.#matching.length) return nothing;
    const beyond = centre ? neighboursOf(centre).slice(MOST_NEIGHBOURS) : [];
    return html`<section class="card" aria-label="Relations">
      <header>
        <h2>${centre ? `${centre.caption} and its neighbours` : 'Relations'}</h2>
        <span class="muted aside">An arrow points to the type that is referred to.</span>
        <div class="actions">
          ${
            centre && this.#fitsWhole
              ? linkButton('graph', 'Show all', changedLink({ focus: '' }), 'quiet small')
              : nothing
          }
          ${centre ? linkButton('table', 'Open the rows', tableLink(centre), 'small') : nothing}
        </div>
      </header>
      ${keyed(this.#diagram, this.#diagram.view(centre ? this.#schema.types : this.#matching))}
      ${
        beyond.length
          ? html`<details class="beyond">
              <summary>${counted(beyond.length, 'more neighbour')}</summary>
              <div class="links">
                ${beyond.map(
                  (type) => html`<a class="element" href=${changedLink({ focus: type.name })}>${type.caption}</a>`,
                )}
              </div>
            </details>`
          : nothing
      }
    </section>`;
  }

  #cards() {
    const left = this.#matching.length - this.#shown;
    if (!this.#matching.length)
      return html`<div class="card">${empty('Nothing matches', 'No type has such a name.')}</div>`;
    const showMore = () => {
      this.#shown += CARDS_AT_A_TIME;
      this.update();
      redraw();
    };
    return html`
      <ul class="types" aria-label="Types">
        ${this.#matching.slice(0, this.#shown).map((type) => this.#card(type))}
      </ul>
      ${left > 0 ? html`<button class="button more" @click=${showMore}>Show more (${left} left)</button>` : nothing}
    `;
  }

  /** @param {Type} type */
  #card(type) {
    const writable = type.can('insert') || type.can('update') || type.can('delete');
    const facts = [this.#counts.textOf(type), counted(type.attributes.length, 'column'), writable ? '' : 'read-only'];
    return html`<li class="card">
      ${monogram(type)}
      <div>
        <a class="cut" href=${tableLink(type)} title=${type.comment ?? nothing}>${type.caption}</a
        ><small class="cut">${facts.filter(Boolean).join(' · ')}</small>
      </div>
      ${
        type.relations.length
          ? html`<a
              class="icon-button"
              href=${changedLink({ focus: type.name })}
              aria-label="Relations of ${type.caption}"
              title="Relations"
              >${icon('graph')}</a
            >`
          : nothing
      }
    </li>`;
  }
}
