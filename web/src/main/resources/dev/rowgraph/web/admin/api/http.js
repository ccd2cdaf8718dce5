/** @import { Parameters } from '../app/links.js' */
/** @import { Row, Type } from '../schema/schema.js' */
import { queryString } from '../app/links.js';
import { API_PATH } from '../app/settings.js';
import { withCsrf } from './csrf.js';
import { parseJson } from './json.js';
import { Problem } from './problem.js';

/** @typedef {{items: Row[], offset: number, limit: number, hasMore: boolean, total?: number}} Page */

/** @typedef {{row: Row, tag: string}} TaggedRow */

/**
 * A path below the API's.
 * @param {Type} type
 * @param {Parameters} parameters
 * @param {string[]} segments a key, and a relation's name
 */
export function apiPath(type, parameters = {}, ...segments) {
  return `/${[encodeURIComponent(type.name), ...segments].join('/')}${queryString(parameters)}`;
}

/** @type {(path: string, options: RequestInit) => Promise<{body: any, headers: Headers}>} */
async function request(path, options) {
  const headers = { Accept: 'application/json', ...options.headers };
  let response, text;
  try {
    response = await fetch(API_PATH + path, { ...options, headers, redirect: 'manual', cache: 'no-store' });
    text = await response.text();
  } catch {
    throw Problem.unreachable();
  }
  if (!response.ok) throw Problem.of(response.status, response.headers.get('Content-Type'), text);
  return { body: text ? parseJson(text) : undefined, headers: response.headers };
}

/** @type {(path: string, signal?: AbortSignal) => Promise<any>} */
export async function get(path, signal) {
  return (await request(path, { signal })).body;
}

/** @type {(path: string, signal?: AbortSignal) => Promise<TaggedRow>} */
export async function getTagged(path, signal) {
  const { body, headers } = await request(path, { signal });
  // A proxy that compresses marks the tag as weak, or adds to it.
  const tag = (headers.get('ETag') ?? '').replace(/^W\//, '').replace(/-gzip"$/, '"');
  return { row: body, tag };
}

/** @type {(type: Type, parameters: Record<string, string>, signal: AbortSignal) => Promise<number>} */
export async function count(type, parameters, signal) {
  return (await get(apiPath(type, { ...parameters, limit: '0', count: 'true' }), signal)).total;
}

/**
 * @param {'POST' | 'PATCH' | 'DELETE'} method
 * @param {string} path
 * @param {{body?: object, tag?: string}} options the write happens only if the row still has the tag
 */
export async function write(method, path, { body, tag }) {
  const own = { ...(body && { 'Content-Type': 'application/json' }), ...(tag && { 'If-Match': tag }) };
  const answer = await withCsrf((csrf) =>
    request(path, { method, headers: { ...own, ...csrf }, body: JSON.stringify(body) }),
  );
  return answer.body;
}
