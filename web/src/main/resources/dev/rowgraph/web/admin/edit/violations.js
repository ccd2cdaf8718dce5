/** @import { Problem } from '../api/problem.js' */
/** @import { Places } from './draft.js' */
import { CollectionEntry } from './collection-entry.js';
import { Draft } from './draft.js';
import { ValueEntry } from './value-entry.js';

/**
 * Puts what the server refused beside the inputs that it is about.
 * @param {Problem} problem
 * @param {Places} places
 * @returns {string} what is left to say above the form
 */
export function placeViolations(problem, places) {
  if (problem.code === 'duplicate') markDuplicate(problem, places);
  if (problem.code === 'missing-reference') markMissing(problem, places);
  if (!problem.violations.length) return problem.message;
  const unplaced = problem.violations.flatMap(({ pointer = '', detail }) => {
    let near = pointer;
    while (near && !places.has(near)) near = near.slice(0, near.lastIndexOf('/'));
    const place = places.get(near);
    const rest = pointer.slice(near.length + 1).replaceAll('/', '.');
    if (!near || !place) return `${rest || 'The row'} ${detail}.`;
    // The columns of a composite reference all have the same violation.
    const text = rest ? `(${rest}) ${detail}` : detail;
    if (!place.error.includes(text)) place.error = place.error ? `${place.error}, and ${text}` : text;
    return [];
  });
  return unplaced.join(' ') || 'Correct what is marked below.';
}

/** @type {(places: Places, typeName: string | undefined) => Draft | undefined} */
function onlyDraftOf(places, typeName) {
  const drafts = [...places.values()].filter((place) => place instanceof Draft && place.type.name === typeName);
  return drafts.length === 1 && drafts[0] instanceof Draft ? drafts[0] : undefined;
}

/** @type {(problem: Problem, places: Places) => void} */
function markDuplicate({ body }, places) {
  const names = body.attributes ?? [];
  for (const entry of onlyDraftOf(places, body.entityType)?.entries ?? []) {
    const attributes = entry instanceof ValueEntry ? [entry.member] : entry.member.columns;
    if (attributes.some((attribute) => names.includes(attribute.name))) {
      entry.error = names.length > 1 ? 'is part of a combination that is already taken' : 'is already taken';
    }
  }
}

/** @type {(problem: Problem, places: Places) => void} */
function markMissing({ body }, places) {
  const [typeName, relationName] = body.relation?.split('.') ?? [];
  const draft = onlyDraftOf(places, typeName);
  const entry = draft && [...draft.entries, ...draft.collections].find((each) => each.member.name === relationName);
  if (entry)
    entry.error = entry instanceof CollectionEntry ? 'has a row that is not there any more' : 'is not there any more';
}
