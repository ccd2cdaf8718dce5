import { PAGE_PATH, setting } from '../app/settings.js';
import { Problem } from './problem.js';

/** @typedef {Record<string, string>} Headers */

/** @type {(name: string, token: string | undefined) => Headers} */
const header = (name, token) => (name && token ? { [name]: token } : {});

let accepted = header(setting('csrf-header'), setting('csrf-token'));

/** Spring Security's set-up for single-page applications wants the cookie's token, not the page's. */
async function fromCookie() {
  return header('X-XSRF-TOKEN', /(?:^|; )XSRF-TOKEN=([^;]+)/.exec(document.cookie)?.[1]);
}

/** A new login, in another tab, replaces the token. */
async function fromServer() {
  const response = await fetch(`${PAGE_PATH}/-/csrf`, { redirect: 'manual' });
  if (response.type === 'opaqueredirect' || response.status === 401) throw Problem.of(401, null, '');
  const { name, token } = response.ok ? await response.json() : { name: '', token: '' };
  return header(name, token);
}

/**
 * Sends a write with the CSRF token, if there is one. A 403 that is not the API's own has changed nothing, so the
 * other tokens are tried.
 * @template T
 * @param {(headers: Headers) => Promise<T>} send
 */
export async function withCsrf(send) {
  const sources = [fromCookie, fromServer];
  let headers = accepted;
  for (;;) {
    try {
      const answer = await send(headers);
      accepted = headers;
      return answer;
    } catch (failure) {
      if (!(failure instanceof Problem) || failure.status !== 403 || failure.code) throw failure;
      headers = {};
      while (!Object.keys(headers).length) {
        const source = sources.shift();
        if (!source) throw failure;
        headers = await source();
      }
    }
  }
}
