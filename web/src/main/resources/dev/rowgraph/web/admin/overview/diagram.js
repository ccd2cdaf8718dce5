/** @import { Type } from '../schema/schema.js' */
/** @import { Arrow, Box, Graph } from './graph.js' */
import { changedLink, tableLink } from '../app/links.js';
import { html, nothing, svg } from '../app/lit.js';
import { action } from '../app/redraw.js';
import { hueOf, initialOf } from '../ui/icons.js';
import { BOX_HEIGHT } from './graph.js';

/** Draws a graph of types, and picks out the relations of the one under the pointer or the focus. */
export class Diagram {
  #graph;
  #centre;
  /** @type {Type | undefined} */
  #pointedAt;

  /**
   * @param {Graph} graph
   * @param {Type} [centre] given if the graph is this type's neighbourhood, in which a neighbour leads to its own
   */
  constructor(graph, centre) {
    this.#graph = graph;
    this.#centre = centre;
  }

  /** @param {Type[]} matching the others are dimmed */
  view(matching) {
    const { width, height, arrows, boxes } = this.#graph;
    return html`<div class="diagram">
      <svg
        width=${width}
        height=${height}
        viewBox="0 0 ${width} ${height}"
        class=${width < 520 ? 'small' : width > 760 && width < 1200 ? 'broad' : ''}
        role="group"
        aria-label="Diagram of relations"
      >
        <marker
          id="arrowhead"
          viewBox="0 0 8 8"
          refX="8"
          refY="4"
          markerWidth="7"
          markerHeight="7"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0 0.5L8 4L0 7.5z" />
        </marker>
        ${arrows.map((arrow) => this.#arrow(arrow))} ${boxes.map((box) => this.#box(box, matching.includes(box.type)))}
      </svg>
    </div>`;
  }

  /** @param {Arrow} arrow */
  #arrow({ from, to, references, path }) {
    const lit = from === this.#pointedAt || to === this.#pointedAt;
    return svg`<path class="arrow ${lit ? 'lit' : ''}" d=${path} marker-end="url(#arrowhead)">
      <title>${from.caption}: ${references.map((each) => each.caption).join(', ')}</title>
    </path>`;
  }

  /** @type {(box: Box, matches: boolean) => unknown} */
  #box = ({ type, text, x, y, width }, matches) => {
    const link = this.#centre && type !== this.#centre ? changedLink({ focus: type.name }) : tableLink(type);
    const enter = action(() => (this.#pointedAt = type));
    const leave = action(() => (this.#pointedAt = undefined));
    const refersToItself = type.relations.some((each) => each.owning && each.target === type);
    return svg`<a href=${link} class="box ${hueOf(type)} ${matches ? '' : 'dimmed'} ${type === this.#centre ? 'centre' : ''}"
        @pointerenter=${enter} @pointerleave=${leave} @focus=${enter} @blur=${leave}>
      <title>${type.caption}</title>
      <g transform="translate(${x - width / 2} ${y - BOX_HEIGHT / 2})">
        ${
          refersToItself
            ? svg`<path class="arrow" d="M${width} 27h11a9 9 0 0 0 0 -18h-11" marker-end="url(#arrowhead)" />`
            : nothing
        }
        <rect class="frame" width=${width} height=${BOX_HEIGHT} rx="9" />
        <rect class="mark" x="8" y="8" width="20" height="20" rx="6" />
        <text class="initial" aria-hidden="true" x="18" y="18">${initialOf(type)}</text>
        <text x="36" y="18">${text}</text>
      </g>
    </a>`;
  };
}
