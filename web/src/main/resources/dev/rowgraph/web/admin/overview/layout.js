/**
 * Places the boxes of a directed graph in layers, each box after those that it points to, with few crossings.
 * Positions are abstract: `layer` counts from 0, and `across` is the middle of a box within its layer.
 */

/** @typedef {{layer: number, across: number, size: number, neighbours: Spot[]}} Spot */

/** @typedef {{from: number, to: number}} Edge the indexes of two different boxes */

const SWEEPS = 24;
const RELAXATIONS = 60;
const PULL_OF_THE_MIDDLE = 0.1;

/**
 * @param {number[]} sizes the room that each box needs within its layer, gaps included
 * @param {Edge[]} edges
 * @param {number} laneSize the room of an edge that passes through a layer
 * @param {number[]} layers of the boxes
 * @returns {{boxes: Spot[], routes: Spot[][], breadth: number}} an edge's route runs from its first box to its last
 */
export function arrange(sizes, edges, laneSize, layers) {
  /** @type {Spot[]} */
  const boxes = sizes.map((size, index) => ({ layer: layers[index], across: 0, size, neighbours: [] }));
  // Edges to the same box share their lanes, like tributaries.
  /** @type {Spot[][]} */
  const lanes = boxes.map(() => []);
  const routes = edges.map(({ from, to }) =>
    route(
      boxes[from],
      boxes[to],
      (layer) => (lanes[to][layer] ??= { layer, across: 0, size: laneSize, neighbours: [] }),
    ),
  );
  const spots = [...new Set([...boxes, ...routes.flat()])];
  const rows = Array.from({ length: Math.max(...layers) + 1 }, (_, layer) =>
    spots.filter((spot) => spot.layer === layer),
  );
  const ordered = untangle(rows);
  straighten(ordered);
  const start = Math.min(...spots.map((spot) => spot.across - spot.size / 2));
  spots.forEach((spot) => (spot.across -= start));
  return { boxes, routes, breadth: Math.max(...spots.map((spot) => spot.across + spot.size / 2)) };
}

/**
 * A layer for each box. An edge that would close a cycle points the other way.
 * @type {(count: number, edges: Edge[]) => number[]}
 */
export function layersOf(count, edges) {
  /** @type {number[][]} */
  const parents = Array.from({ length: count }, () => []);
  /** @type {(box: number, goal: number, seen: Set<number>) => boolean} */
  const reaches = (box, goal, seen) =>
    box === goal || (!seen.has(box) && parents[box].some((next) => reaches(next, goal, seen.add(box))));
  const pointedAt = (/** @type {number} */ box) => edges.filter((edge) => edge.to === box).length;
  for (const { from, to } of edges.toSorted((a, b) => pointedAt(b.to) - pointedAt(a.to))) {
    if (reaches(to, from, new Set())) parents[to].push(from);
    else parents[from].push(to);
  }
  /** @type {number[]} */
  const layers = [];
  /** @type {(box: number) => number} */
  const layerOf = (box) => (layers[box] ??= Math.max(-1, ...parents[box].map(layerOf)) + 1);
  const boxes = [...parents.keys()].sort((a, b) => layerOf(b) - layerOf(a));
  // A box moves down to its children where that shortens more edges than it lengthens.
  for (const box of boxes) {
    const children = boxes.filter((other) => parents[other].includes(box));
    if (children.length && children.length >= parents[box].length)
      layers[box] = Math.min(...children.map((child) => layers[child])) - 1;
  }
  const first = Math.min(...layers);
  return layers.map((layer) => layer - first);
}

/** @type {(from: Spot, to: Spot, laneIn: (layer: number) => Spot) => Spot[]} */
function route(from, to, laneIn) {
  const step = Math.sign(to.layer - from.layer);
  const between = Math.abs(to.layer - from.layer) - 1;
  const spots = [from, ...Array.from({ length: between }, (_, index) => laneIn(from.layer + step * (index + 1))), to];
  spots.slice(1).forEach((spot, index) => {
    if (spot.neighbours.includes(spots[index])) return;
    spot.neighbours.push(spots[index]);
    spots[index].neighbours.push(spot);
  });
  return spots;
}

/** @type {(spots: Spot[], otherwise: number) => number} */
const middleOf = (spots, otherwise) =>
  spots.length ? spots.reduce((sum, spot) => sum + spot.across, 0) / spots.length : otherwise;

/**
 * Sorts each layer by its neighbours in the one before, down and up in turn, and keeps the best order.
 * @type {(rows: Spot[][]) => Spot[][]}
 */
function untangle(rows) {
  const number = (/** @type {Spot[]} */ row) => row.forEach((spot, index) => (spot.across = index));
  rows.forEach(number);
  let best = { rows, crossings: Infinity };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const side = sweep % 2 ? 1 : -1;
    for (const row of side < 0 ? rows : rows.toReversed()) {
      const wish = (/** @type {Spot} */ spot) =>
        middleOf(
          spot.neighbours.filter((other) => other.layer === spot.layer + side),
          spot.across,
        );
      // Reversing now and then breaks ties the other way.
      if (sweep % 4 > 1) row.reverse();
      number(row.sort((a, b) => wish(a) - wish(b)));
    }
    const crossings = rows.reduce((sum, row) => sum + crossingsBelow(row), 0);
    if (crossings < best.crossings) best = { rows: rows.map((row) => [...row]), crossings };
  }
  return best.rows;
}

/** @param {Spot[]} row */
function crossingsBelow(row) {
  const ends = row.flatMap((spot) =>
    spot.neighbours
      .filter((other) => other.layer > spot.layer)
      .map((other) => other.across)
      .sort((a, b) => a - b),
  );
  return ends.reduce((sum, end, index) => sum + ends.slice(0, index).filter((earlier) => earlier > end).length, 0);
}

/**
 * Moves each spot towards its neighbours, and a little towards the middle, as far as the others in its layer allow.
 * @param {Spot[][]} rows
 */
function straighten(rows) {
  rows.flat().forEach((spot) => (spot.across = 0));
  for (let round = 0; round < RELAXATIONS; round++) rows.forEach(settle);
}

/**
 * Spots that would overlap join into a block, which goes where the pull on its members balances.
 * @param {Spot[]} row
 */
function settle(row) {
  let used = 0;
  const packed = row.map((spot) => (used += spot.size) - spot.size / 2);
  /** @type {{count: number, weight: number, pull: number}[]} */
  const blocks = [];
  row.forEach(({ neighbours }, index) => {
    const weight = neighbours.length + PULL_OF_THE_MIDDLE;
    const block = { count: 1, weight, pull: middleOf(neighbours, 0) * neighbours.length - weight * packed[index] };
    for (let last = blocks.at(-1); last && last.pull / last.weight > block.pull / block.weight; last = blocks.at(-1)) {
      blocks.pop();
      block.count += last.count;
      block.weight += last.weight;
      block.pull += last.pull;
    }
    blocks.push(block);
  });
  const shifts = blocks.flatMap(({ count, weight, pull }) => Array(count).fill(pull / weight));
  row.forEach((spot, index) => (spot.across = packed[index] + shifts[index]));
}
