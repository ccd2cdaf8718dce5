/** @import { TaggedRow } from '../api/http.js' */
/** @import { Row, Type } from '../schema/schema.js' */
/** @import { Consequences } from './dependents.js' */
import { apiPath, write } from '../api/http.js';
import { Problem } from '../api/problem.js';
import { tableLink } from '../app/links.js';
import { html, nothing } from '../app/lit.js';
import { Load } from '../app/load.js';
import { action, redraw } from '../app/redraw.js';
import { navigate } from '../app/router.js';
import { keyOf } from '../schema/keys.js';
import { labelOf } from '../schema/labels.js';
import { monogram } from '../ui/icons.js';
import { asError, failure, loaded } from '../ui/states.js';
import { toast } from '../ui/toast.js';
import { counted } from '../ui/words.js';
import { consequencesOf } from './dependents.js';

const FATE_TEXTS = {
  blocks: 'must be deleted too',
  deleted: 'deleted with it',
  cleared: 'reference cleared',
};

/** Says what depends on a row, and deletes it. */
export class DeleteDialog {
  #type;
  #leaving;
  #listeners;
  /** @type {Load<Consequences>} */
  #dependents;
  #agreed = false;
  #busy = false;
  /** @type {Error | undefined} */
  #error;

  /**
   * @param {Type} type
   * @param {Row} row
   * @param {AbortSignal} leaving
   * @param {{onClose: () => void, onConflict: () => void}} listeners
   */
  constructor(type, row, leaving, listeners) {
    this.#type = type;
    this.#leaving = leaving;
    this.#listeners = listeners;
    this.#dependents = new Load(leaving);
    this.#dependents.start((signal) => consequencesOf(type, keyOf(type, row), signal));
    redraw(() => document.querySelector('dialog')?.showModal());
  }

  /** @param {TaggedRow} stored */
  view(stored) {
    const cascade = this.#dependents.value?.cascade ?? [];
    const ready = !this.#busy && !this.#dependents.busy && (this.#agreed || !cascade.length);
    return html`<dialog aria-labelledby="delete-title" @close=${action(this.#listeners.onClose)}>
      <h2 id="delete-title">Delete “${labelOf(this.#type, stored.row)}”?</h2>
      ${loaded(this.#dependents, (consequences) => this.#consequences(consequences))}
      ${this.#error ? failure(this.#error) : nothing}
      <div class="actions">
        <button class="button" autofocus @click=${() => document.querySelector('dialog')?.close()}>Cancel</button>
        <button class="button danger" ?disabled=${!ready} @click=${() => this.#delete(stored)}>Delete</button>
      </div>
    </dialog>`;
  }

  /** @param {Consequences} consequences */
  #consequences({ effects, cascade }) {
    if (!effects.length) return html`<p>No row that you can see depends on it. This cannot be undone.</p>`;

    const forbidden = cascade.flat().find((step) => !step.target.can('delete'));
    const agreement = html`<label class="check"
      ><input
        type="checkbox"
        .checked=${this.#agreed}
        @change=${action((event) => (this.#agreed = event.target.checked))}
      />Delete these rows too</label
    >`;
    return html`
      <p>These rows depend on it. Deleting cannot be undone.</p>
      <ul class="dependents">
        ${effects.map(
          ({ type, count, fate }) =>
            html`<li>
              ${monogram(type)}<b>${type.caption}</b> <span>${counted(count, 'row')}</span>
              <small class=${fate}>${FATE_TEXTS[fate]}</small>
            </li>`,
        )}
      </ul>
      ${
        forbidden
          ? failure(new Error(`This row has to stay, since you cannot delete rows of ${forbidden.target.caption}.`))
          : nothing
      }
      ${cascade.length && !forbidden ? agreement : nothing}
    `;
  }

  /** @param {TaggedRow} stored */
  async #delete({ row, tag }) {
    const type = this.#type;
    const cascade = (this.#dependents.value?.cascade ?? []).map((path) => path.map((step) => step.name).join('.'));
    this.#busy = true;
    redraw();
    try {
      await write('DELETE', apiPath(type, cascade.length ? { cascade: cascade.join(',') } : {}, keyOf(type, row)), {
        tag,
      });
      toast(`Deleted ${labelOf(type, row)}`);
      if (!this.#leaving.aborted) navigate(tableLink(type), { replace: true });
    } catch (thrown) {
      this.#error = asError(thrown);
      if (thrown instanceof Problem && thrown.isConflict) {
        this.#error = new Error(
          'Someone has changed this row since you opened it, so it was not deleted. The page now shows it as it is.',
        );
        this.#listeners.onConflict();
      }
      this.#agreed = false;
      this.#dependents.retry();
    }
    this.#busy = false;
    redraw();
  }
}
