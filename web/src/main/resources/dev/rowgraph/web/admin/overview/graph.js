/** @import { Relation, Type } from '../schema/schema.js' */
/** @import { Spot } from './layout.js' */
import { cut } from '../schema/labels.js';
import { arrange, layersOf } from './layout.js';

export const BOX_HEIGHT = 36;

const LONGEST_CAPTION = 26;
const MARGIN = 22;
const GAP = 44;
const WIDEST_LAYER = 860;
const NARROWEST_PORT = 8;

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {type: Type, text: string, width: number}} Box its point is its middle */
/** @typedef {{references: Relation[], from: Type, to: Type, path: string}} Arrow */
/** @typedef {{boxes: Box[], arrows: Arrow[], width: number, height: number}} Graph */

/**
 * The types that a type refers to, and then those that refer to it.
 * @param {Type} type
 */
export const neighboursOf = (type) => [
  ...new Set(
    type.relations
      .filter((each) => !each.junction && each.target !== type)
      .sort((a, b) => Number(b.owning) - Number(a.owning))
      .map((each) => each.target),
  ),
];

/**
 * The types with their references, parents above children.
 * @param {Type[]} types
 */
export function wholeGraph(types) {
  const edges = edgesAmong(types, () => true);
  const layers = layersOf(types.length, edges);
  /** @param {number} box */
  const isLeaf = (box) =>
    !edges.some(
      ({ from, to }) => (from === box && layers[to] > layers[box]) || (to === box && layers[from] > layers[box]),
    );
  // Leaves for which a layer has no room wrap into the next, like words.
  for (let layer = 0; layer <= Math.max(...layers); layer++) {
    const boxes = [...types.keys()].filter((box) => layers[box] === layer);
    let used = 0;
    for (const box of boxes.sort((a, b) => Number(isLeaf(a)) - Number(isLeaf(b)))) {
      used += widthOf(cut(types[box].caption, LONGEST_CAPTION)) + GAP;
      if (used > WIDEST_LAYER && isLeaf(box)) layers[box]++;
    }
  }
  return draw(types, edges, layers, false);
}

/**
 * A type between its parents, on the left, and its children.
 * @type {(centre: Type, neighbours: Type[]) => Graph}
 */
export function neighbourhood(centre, neighbours) {
  const types = [centre, ...neighbours];
  const isParent = (/** @type {Type} */ type) => centre.relations.some((each) => each.owning && each.target === type);
  const layers = types.map((type) => (type === centre ? 1 : isParent(type) ? 0 : 2));
  const first = Math.min(...layers);
  const edges = edgesAmong(types, (from, to) => from === centre || to === centre);
  return draw(
    types,
    edges,
    layers.map((layer) => layer - first),
    true,
  );
}

/**
 * @type {(types: Type[], wanted: (from: Type, to: Type) => boolean) => {from: number, to: number,
 *   references: Relation[]}[]}
 */
function edgesAmong(types, wanted) {
  return types.flatMap((type, from) =>
    [
      ...Map.groupBy(
        type.relations.filter((each) => each.owning),
        (each) => each.target,
      ),
    ]
      .filter(([target]) => target !== type && types.includes(target) && wanted(type, target))
      .map(([target, references]) => ({ from, to: types.indexOf(target), references })),
  );
}

/** @type {(types: Type[], edges: ReturnType<typeof edgesAmong>, layers: number[], sideways: boolean) => Graph} */
function draw(types, edges, layers, sideways) {
  const texts = types.map((type) => cut(type.caption, LONGEST_CAPTION));
  const widths = texts.map(widthOf);
  const depth = sideways ? Math.max(...widths) : BOX_HEIGHT;
  const pitch = depth + (sideways ? 110 : 42);
  const sizes = widths.map((width) => (sideways ? BOX_HEIGHT + 14 : width + GAP));
  const { boxes: spots, routes, breadth } = arrange(sizes, edges, 22, layers);
  /** @type {(along: number, across: number) => Point} */
  const point = (along, across) =>
    sideways ? { x: MARGIN + along, y: MARGIN + across } : { x: MARGIN + across, y: MARGIN + along };
  /** @type {(along: number, across: number) => string} */
  const at = (along, across) =>
    Object.values(point(along, across))
      .map((value) => value.toFixed(1))
      .join(' ');
  const middle = (/** @type {{layer: number}} */ spot) => spot.layer * pitch + depth / 2;

  /**
   * Where the edge to a neighbour meets a spot. Those on one side of a box are spread along it.
   * @type {(spot: Spot, neighbour: Spot) => number}
   */
  const port = (spot, neighbour) => {
    const box = spots.indexOf(spot);
    if (box < 0) return spot.across;
    const onThatSide = spot.neighbours
      .filter((each) => each.layer === neighbour.layer)
      .sort((a, b) => a.across - b.across);
    const room = (sideways ? BOX_HEIGHT : widths[box]) - 12;
    if (room / onThatSide.length < NARROWEST_PORT) return spot.across;
    return (
      spot.across +
      (onThatSide.indexOf(neighbour) - (onThatSide.length - 1) / 2) * Math.min(18, room / onThatSide.length)
    );
  };

  const paths = routes.map((route) =>
    route
      .slice(1)
      .map((next, index) => {
        const half = (Math.sign(next.layer - route[index].layer) * depth) / 2;
        const [start, end] = [middle(route[index]) + half, middle(next) - half];
        const [from, to] = [port(route[index], next), port(next, route[index])];
        // The last stretch is straight, for the arrowhead.
        const bent = end - Math.sign(half) * 7;
        const bend = (start + bent) / 2;
        return `${index ? 'L' : 'M'}${at(start, from)}C${at(bend, from)} ${at(bend, to)} ${at(bent, to)}L${at(end, to)}`;
      })
      .join(''),
  );
  const corner = point(Math.max(...layers) * pitch + depth + MARGIN, breadth + MARGIN);
  return {
    boxes: types.map((type, index) => ({
      type,
      text: texts[index],
      width: sideways ? depth : widths[index],
      ...point(middle(spots[index]), spots[index].across),
    })),
    arrows: edges.map(({ from, to, references }, index) => ({
      references,
      from: types[from],
      to: types[to],
      path: paths[index],
    })),
    width: corner.x,
    height: corner.y,
  };
}

const ruler = document.createElement('canvas').getContext('2d');

/** @param {string} text */
function widthOf(text) {
  if (ruler) ruler.font = `550 13px ${getComputedStyle(document.body).fontFamily}`;
  return Math.ceil(ruler?.measureText(text).width ?? text.length * 8) + 52;
}
