/**
 * What the server wrote into the page.
 * @param {string} name
 * @param {Document} page
 */
export function setting(name, page = document) {
  return page.querySelector(`meta[name="rowgraph-${name}"]`)?.getAttribute('content') ?? '';
}

/** The path of this page, without a trailing slash. */
export const PAGE_PATH = setting('page');

/** The path of the HTTP API, without a trailing slash. */
export const API_PATH = setting('api');
