/** @import { Member } from '../schema/members.js' */
/** @import { Row, Type } from '../schema/schema.js' */
import { rowLink } from '../app/links.js';
import { html, nothing } from '../app/lit.js';
import { navigate } from '../app/router.js';
import { labelOf } from '../schema/labels.js';
import { Relation, isNumeric } from '../schema/schema.js';
import { icon } from './icons.js';
import { memberView } from './value.js';

/**
 * How a column is sorted now, and the address that sorts it otherwise.
 * @typedef {{direction?: 'ascending' | 'descending', link: string}} Sorting
 */

/**
 * Rows as a table.
 * @param {{type: Type, members: Member[], rows: Row[], busy: boolean, label: string,
 *   sorting?: (member: Member) => Sorting | undefined}} parts
 */
export function grid({ type, members, rows, busy, label, sorting }) {
  const classes = members.map((member) => classOf(type, member));
  return html`<div class="grid" role="region" aria-label=${label} aria-busy=${busy} tabindex="0">
    <table>
      <thead>
        <tr>
          ${members.map((member, index) => header(member, classes[index], sorting?.(member)))}
          <th class="open" scope="col"><span class="unseen">Open</span></th>
        </tr>
      </thead>
      <tbody @click=${openRow}>
        ${rows.map(
          (row) =>
            html`<tr>
              ${members.map(
                (member, index) => html`<td class=${classes[index]}>${memberView(member, row, false)}</td>`,
              )}
              <td class="open">
                ${
                  type.key.length
                    ? html`<a href=${rowLink(type, row)} aria-label="Open ${labelOf(type, row)}">${icon('next')}</a>`
                    : nothing
                }
              </td>
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** @type {(type: Type, member: Member) => string} */
function classOf(type, member) {
  if (member instanceof Relation) return '';
  if (type.label.includes(member)) return 'label';
  if (type.key.includes(member)) return 'key';
  return isNumeric(member) ? 'number' : '';
}

/** @type {(member: Member, className: string, sorting: Sorting | undefined) => unknown} */
function header(member, className, sorting) {
  return html`<th scope="col" class=${className} aria-sort=${sorting?.direction ?? nothing}>
    ${
      sorting
        ? html`<a href=${sorting.link}>${member.caption}${sorting.direction ? icon(sorting.direction) : nothing}</a>`
        : member.caption
    }
  </th>`;
}

/**
 * A click anywhere in a row opens it, unless it selected text.
 * @param {MouseEvent} event
 */
function openRow(event) {
  const target = /** @type {Element} */ (event.target);
  const link = target.closest('tr')?.querySelector('.open a')?.getAttribute('href');
  if (!link || target.closest('a, button') || !getSelection()?.isCollapsed) return;
  if (event.ctrlKey || event.metaKey) open(link);
  else navigate(link);
}
