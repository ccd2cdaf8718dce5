/** @import { Row, Type } from '../schema/schema.js' */
/** @import { Places } from './draft.js' */
import { apiPath, get, getTagged, write } from '../api/http.js';
import { Problem } from '../api/problem.js';
import { currentParameters, rowLink, tableLink } from '../app/links.js';
import { html, nothing } from '../app/lit.js';
import { Load } from '../app/load.js';
import { redraw, redrawAndFocus } from '../app/redraw.js';
import { navigate } from '../app/router.js';
import { labelFields, labelOf } from '../schema/labels.js';
import { rowParameters } from '../schema/members.js';
import { heading } from '../ui/heading.js';
import { asError, failure, loaded } from '../ui/states.js';
import { toast } from '../ui/toast.js';
import { Conflict } from './conflict.js';
import { Draft } from './draft.js';
import { formView } from './form.js';
import { placeViolations } from './violations.js';
import { ReferenceEntry } from './reference-entry.js';

/** The form of a new or stored row. All of it is saved in one request. */
export class EditScreen {
  #key;
  #leaving;
  /** @type {Load<Draft>} */
  #draft;
  #tag = '';
  #saving = false;
  #saved = false;

  /** @type {Error | undefined} */
  #error;
  /** @type {Conflict | undefined} */
  #conflict;

  /**
   * @param {Type} type
   * @param {string | undefined} key undefined for a new row
   * @param {AbortSignal} leaving
   */
  constructor(type, key, leaving) {
    this.type = type;
    this.#key = key;
    this.#leaving = leaving;
    this.#draft = new Load(leaving);
    this.#draft.start(async () => (key ? new Draft(type, await this.#readStored(key), leaving) : this.#newDraft()));
  }

  get title() {
    return `${this.#key ? 'Edit' : 'New'} ${this.type.noun}`;
  }

  warning() {
    return !this.#saved && this.#draft.value?.changed ? 'Leave without saving your changes?' : undefined;
  }

  /** @param {string} key */
  async #readStored(key) {
    const { row, tag } = await getTagged(apiPath(this.type, rowParameters(this.type), key), this.#leaving);
    this.#tag = tag;
    return row;
  }

  /** A parameter such as `artist.is=1` chooses a parent. */
  async #newDraft() {
    const draft = new Draft(this.type, undefined, this.#leaving);
    for (const entry of draft.entries.filter((each) => each instanceof ReferenceEntry)) {
      const { name, target } = entry.member;
      const key = currentParameters().get(`${name}.is`);
      if (key)
        entry.preset(
          await get(apiPath(target, { fields: labelFields(target) }, encodeURIComponent(key)), this.#leaving),
        );
    }
    return draft;
  }

  view() {
    const { type } = this;
    const stored = this.#draft.value?.stored;
    /** @type {[string, string][]} */
    const trail = [[type.caption, tableLink(type)]];
    if (stored) trail.push([labelOf(type, stored), rowLink(type, stored)]);
    return html`
      ${heading({ title: this.title, type, trail })}
      ${loaded(
        this.#draft,
        (draft) =>
          html`<form
            class="stack editor"
            novalidate
            aria-busy=${this.#saving}
            @submit=${(/** @type {Event} */ event) => this.#submit(event, draft)}
          >
            ${this.#error ? failure(this.#error) : nothing} ${this.#conflict?.view()}
            <fieldset class="stack" ?disabled=${this.#saving}>${formView(draft)}</fieldset>
            <div class="save-bar">
              <span class="muted">${this.#saving ? 'Saving…' : draft.changed ? 'Unsaved changes' : ''}</span>
              <a class="button" href=${trail[trail.length - 1][1]}>Cancel</a>
              <button class="button primary" ?disabled=${this.#saving || this.#conflict?.isSettled === false}>
                Save
              </button>
            </div>
          </form>`,
      )}
    `;
  }

  /** @type {(event: Event, draft: Draft) => Promise<void>} */
  #submit = async (event, draft) => {
    event.preventDefault();
    /** @type {Places} */
    const places = new Map();
    const body = draft.body('', places);
    this.#error = this.#conflict = undefined;
    this.#saving = true;
    redraw();
    try {
      if ([...places.values()].some((place) => place.error))
        throw new Error('Nothing was saved. Correct what is marked below.');
      this.#leave(await this.#save(draft, body));
    } catch (thrown) {
      await this.#explain(asError(thrown), draft, places);
    }
    this.#saving = false;
    redrawAndFocus(this.#conflict ? '.conflict' : '[aria-invalid=true], .error[tabindex]');
    redraw(() => document.activeElement?.closest('.editor') || redrawAndFocus('.editor .notice'));
  };

  /** @type {(draft: Draft, body: Row) => Promise<Row>} */
  #save = async (draft, body) => {
    if (draft.stored && !draft.changed) return draft.stored;
    const row = this.#key
      ? await write('PATCH', apiPath(this.type, {}, this.#key), { body, tag: this.#tag })
      : await write('POST', apiPath(this.type), { body });
    toast('Saved');
    return row;
  };

  /** @param {Row} row */
  #leave(row) {
    const { type } = this;
    this.#saved = true;
    if (!this.#leaving.aborted) navigate(type.key.length ? rowLink(type, row) : tableLink(type), { replace: true });
  }

  /** @type {(error: Error, draft: Draft, places: Places) => Promise<void>} */
  #explain = async (error, draft, places) => {
    this.#error = error;
    if (!(error instanceof Problem)) return;
    if (!error.isConflict || !this.#key) {
      if (error.code && error.code !== 'signed-out' && error.status < 500)
        this.#error = new Error(`Nothing was saved. ${placeViolations(error, places)}`);
      return;
    }
    try {
      const tagSent = this.#tag;
      const conflict = new Conflict(draft, await this.#readStored(this.#key));
      if (tagSent !== this.#tag || !conflict.isSettled) [this.#conflict, this.#error] = [conflict, undefined];
    } catch (thrown) {
      const isGone = thrown instanceof Problem && thrown.code === 'not-found';
      this.#error = isGone ? new Error('Nothing was saved. Someone has deleted this row.') : asError(thrown);
    }
  };
}
