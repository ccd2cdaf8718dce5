import { html, live, nothing } from '../app/lit.js';
import { action } from '../app/redraw.js';

/**
 * @template T
 * @param {[T, string][]} options each value with its text
 * @param {T} chosen
 * @param {(value: T) => void} onChange
 * @param {{id?: string, label?: string, className?: string, describedBy?: string, invalid?: boolean}} parts
 */
export function select(options, chosen, onChange, { id, label, className, describedBy, invalid }) {
  const change = action((event) => onChange(options[Number(event.target.value)][0]));
  return html`<select
    id=${id ?? nothing}
    class=${className ?? nothing}
    aria-label=${label ?? nothing}
    aria-describedby=${describedBy ?? nothing}
    aria-invalid=${invalid ?? nothing}
    @change=${change}
  >
    ${options.map(
      ([value, text], index) => html`<option value=${index} .selected=${live(value === chosen)}>${text}</option>`,
    )}
  </select>`;
}
