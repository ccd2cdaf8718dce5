/** @import { Schema } from '../schema/schema.js' */
/** @import { Screen } from './router.js' */
import { EditScreen } from '../edit/edit-screen.js';
import { ImportScreen } from '../import/import-screen.js';
import { OverviewScreen } from '../overview/overview-screen.js';
import { RowScreen } from '../row/row-screen.js';
import { TableScreen } from '../table/table-screen.js';
import { empty } from '../ui/states.js';
import { overviewLink } from './links.js';
import { html } from './lit.js';

/**
 * @param {Schema} schema
 * @param {string[]} segments of the path below the page's own
 * @param {AbortSignal} leaving
 * @returns {Screen}
 */
export function screenAt(schema, segments, leaving) {
  const [name, key, verb, ...rest] = segments;
  if (name === undefined) return new OverviewScreen(schema, leaving);
  const type = schema.types.find((each) => encodeURIComponent(each.name) === name);
  if (!type || rest.length) return deadEnd('Not found', 'There is no such page, or you may not see it.');
  if (key === undefined) return new TableScreen(type, leaving);
  if (verb === undefined && type.key.length) return new RowScreen(type, key, leaving);
  if (verb === 'edit' && type.can('update')) return new EditScreen(type, key, leaving);
  if (verb === 'new' && type.can('insert')) return new EditScreen(type, undefined, leaving);
  if (verb === 'import' && type.can('insert')) return new ImportScreen(type, leaving);
  return deadEnd('Not available', `You cannot do this with ${type.caption}.`);
}

/** @type {(title: string, reason: string) => Screen} */
function deadEnd(title, reason) {
  const wayOut = html`<a class="button" href=${overviewLink()}>Go to the overview</a>`;
  return {
    title,
    view: () =>
      html`<h1 class="unseen">${title}</h1>
        <div class="card">${empty(title, reason, wayOut)}</div>`,
  };
}
