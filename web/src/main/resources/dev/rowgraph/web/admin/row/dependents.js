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
 * Counts what refers to a row, and what refers to that in turn. A path is followed only while it adds rows, so a
 * cycle ends.
 * @param {Type} type
 * @param {string} key
 * @param {AbortSignal} signal
 */
export async function findDependents(type, key, signal) {
  /** @type {Map<Relation, Dependents>} */
  const found = new Map();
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
  let paths = stepsFrom(type).map((step) => [step]);
  while (paths.length && paths[0].length <= type.schema.limits.maxDepth) {
    const level = Map.groupBy(paths, (path) => path[path.length - 1]);
    const counts = [...level].map(async ([relation, newPaths]) => {
      const all = [...(found.get(relation)?.paths ?? []), ...newPaths];
      const total = await count(relation.target, { filter: all.map(filterOf).join(',') }, signal);
      return { relation, paths: all, count: total, fate: FATES[relation.onDelete ?? ''] ?? 'blocks' };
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
  return type.collections.filter((each) => !each.junction && !each.soft && each.inverse && each.target.can('read'));
}

/**
 * The paths along which a delete must go on, for the database to allow it.
 * @param {Dependents[]} dependents
 */
export function cascadeOf(dependents) {
  return dependents.filter((each) => each.fate === 'blocks').map((each) => each.paths[0]);
}
