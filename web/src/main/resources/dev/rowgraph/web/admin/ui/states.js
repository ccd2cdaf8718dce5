/** @import { Load } from '../app/load.js' */
import { Problem } from '../api/problem.js';
import { overviewLink } from '../app/links.js';
import { html, nothing } from '../app/lit.js';
import { icon } from './icons.js';

/**
 * The view of a loaded value, or else that it is on its way or has failed.
 * @template T
 * @param {Load<T>} load
 * @param {(value: T) => unknown} view
 */
export function loaded(load, view) {
  if (load.error) {
    return failure(
      load.error,
      html`<button type="button" class="button" @click=${() => load.retry()}>Try again</button>`,
    );
  }
  if (load.value === undefined) {
    return html`<div class="skeleton" role="status" aria-busy="true">
      <span class="unseen">Loading</span><i></i><i></i><i></i>
    </div>`;
  }
  return view(load.value);
}

/** @type {(title: string, detail: string, wayOut?: unknown) => unknown} */
export function empty(title, detail, wayOut = nothing) {
  return html`<div class="empty">
    <span class="emblem">${icon('table')}</span>
    <h2>${title}</h2>
    <p>${detail}</p>
    ${wayOut}
  </div>`;
}

/** @type {(error: Error, wayOut?: unknown) => unknown} */
export function failure(error, wayOut = nothing) {
  const signedOut = error instanceof Problem && error.code === 'signed-out';
  return html`<div class="notice danger" role="alert" tabindex="-1">
    ${icon('alert')}
    <p>
      ${error.message}
      ${
        signedOut
          ? html`<a href=${overviewLink()} target="_blank">Sign in on a new tab</a>, then try again here.`
          : nothing
      }
    </p>
    ${wayOut}
  </div>`;
}

/** @param {unknown} thrown */
export const asError = (thrown) => (thrown instanceof Error ? thrown : new Error(String(thrown)));
