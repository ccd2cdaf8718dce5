/** @import { Type } from '../schema/schema.js' */
import { overviewLink } from '../app/links.js';
import { html, nothing } from '../app/lit.js';
import { icon, monogram } from './icons.js';

/**
 * The top of a screen.
 * @param {{title: string, type: Type, trail?: [string, string][], detail?: unknown, actions?: unknown}} parts the trail
 *   has the text and address of each screen between the overview and this one
 */
export function heading({ title, type, trail = [], detail, actions }) {
  const steps = [['Overview', overviewLink()], ...trail];
  return html`<header class="heading">
    <nav class="trail" aria-label="Breadcrumb">
      ${steps.map(([text, link]) => html`<a class="cut" href=${link}>${text}</a>${icon('next')}`)}
    </nav>
    <div class="title">
      ${monogram(type)}
      <h1>${title}</h1>
      ${detail ? html`<p>${detail}</p>` : nothing}
    </div>
    ${actions ? html`<div class="actions">${actions}</div>` : nothing}
  </header>`;
}

/** @type {(name: import('./icons.js').IconName, text: string, link: string, kind?: string) => unknown} */
export function linkButton(name, text, link, kind = '') {
  return html`<a class="button ${kind}" href=${link}>${icon(name)}${text}</a>`;
}
