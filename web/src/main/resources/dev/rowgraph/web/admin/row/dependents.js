/** @import { Relation, Type } from '../schema/schema.js' */
import { count } from '../api/http.js';
import { leadsTo } from '../schema/rsql.js';

/**
 * The rows that a delete would reach along one relation.
 * @typedef {object} Dependents
 * @property {Relation} relation
 * @property {Relation[][]} paths the ways from the deleted row to them, each ending in the relation
 * @property {number} count
 * @property {'blocks' | 'deleted' | 'cleared'} fate what the database does, left to itself
 */

/** @type {Record<string, Dependents['fate']>} */
const FATES = { cascade: 'deleted', 'set null': 'cleared', 'set default': 'cleared' };

/**
 * What a delete does: the rows that it reaches by type, each row counted once, and the paths along which it must go on
 * for the database to allow it.
 * @typedef {{effects: {type: Type, count: number, fate: Dependents['fate']}[], cascade: Relation[][]}} Consequences
 */

/** @type {(type: Type, key: string, signal: AbortSignal) => Promise<Consequences>} */
export async function consequencesOf(type, key, signal) {
  /** @param {Relation[]} path */
  const filterOf = (path) =>
    leadsTo(
      path
        .map((step) => step.inverse?.name)
        .reverse()
        .join('.'),
      type,
      key,
    );
  /** @type {(target: Type, paths: Relation[][]) => Promise<number>} */
  const countAlong = (target, paths) => count(target, { filter: paths.map(filterOf).join(',') }, signal);
  const dependents = await findDependents(type, countAlong);
  const groups = Map.groupBy(dependents, ({ relation, fate }) => `${relation.target.name} ${fate === 'cleared'}`);
  const effects = [...groups.values()].map(async (group) => ({
    type: group[0].relation.target,
    count:
      group.length === 1
        ? group[0].count
        : await countAlong(
            group[0].relation.target,
            group.flatMap((each) => each.paths),
          ),
    fate: (group.find((each) => each.fate === 'blocks') ?? group[0]).fate,
  }));
  const cascade = dependents.filter((each) => each.fate === 'blocks').map((each) => each.paths[0]);
  return {
    effects: (await Promise.all(effects)).sort((a, b) => a.type.caption.localeCompare(b.type.caption)),
    cascade,
  };
}

/**
 * What refers to the row, and what refers to that in turn. A path is followed only while it adds rows, so a cycle ends.
 * @param {Type} type
 * @param {(target: Type, paths: Relation[][]) => Promise<number>} countAlong
 */
async function findDependents(type, countAlong) {
  /** @type {Map<Relation, Dependents>} */
  const found = new Map();
  let paths = stepsFrom(type).map((step) => [step]);
  while (paths.length && paths[0].length <= type.schema.limits.maxDepth) {
    const level = Map.groupBy(paths, (path) => path[path.length - 1]);
    const counts = [...level].map(async ([relation, newPaths]) => {
      const all = [...(found.get(relation)?.paths ?? []), ...newPaths];
      const fate = FATES[relation.onDelete ?? ''] ?? 'blocks';
      return { relation, paths: all, count: await countAlong(relation.target, all), fate };
    });
    const grown = (await Promise.all(counts)).filter((each) => each.count > (found.get(each.relation)?.count ?? 0));
    grown.forEach((each) => found.set(each.relation, each));
    paths = grown
      .filter((each) => each.fate !== 'cleared')
      .flatMap(({ relation }) =>
        (level.get(relation) ?? []).flatMap((path) => stepsFrom(relation.target).map((step) => [...path, step])),
      );
  }
  return [...found.values()];
}

/**
 * A junction's links are counted as the rows of its own type.
 * @param {Type} type
 */
function stepsFrom(type) {
  return type.collections.filter((each) => !each.junction && !each.soft && each.inverse);
}
