/** @import { Violation } from '../api/problem.js' */
/** @import { Type } from '../schema/schema.js' */

import { Problem } from '../api/problem.js';
import { uploadCsv } from '../api/upload.js';
import { tableLink } from '../app/links.js';
import { html, nothing } from '../app/lit.js';
import { action, redraw, redrawAndFocus } from '../app/redraw.js';
import { navigate } from '../app/router.js';
import { namesOf } from '../schema/rows.js';
import { heading } from '../ui/heading.js';
import { icon } from '../ui/icons.js';
import { select } from '../ui/select.js';
import { asError, failure } from '../ui/states.js';
import { toast } from '../ui/toast.js';
import { byteSize, counted } from '../ui/words.js';
import { QUESTIONS } from './questions.js';

/** Uploads a CSV file, which is stored whole or not at all. */
export class ImportScreen {
  #leaving;
  /** @type {File | undefined} */
  #file;
  #onConflict = '';
  /**
   * The questions that this file has raised, each with its answer so far.
   * @type {Map<string, string>}
   */
  #answers = new Map();
  /** @type {Violation[]} */
  #doubts = [];
  /** @type {{share: number, stop: AbortController} | undefined} */
  #upload;
  /** @type {Error | undefined} */
  #error;

  /**
   * @param {Type} type
   * @param {AbortSignal} leaving
   */
  constructor(type, leaving) {
    this.type = type;
    this.title = `Import into ${type.caption}`;
    this.#leaving = leaving;
  }

  warning() {
    return this.#upload && 'The import is still running. Leave all the same?';
  }

  view() {
    const { type } = this;
    const ready = this.#file && !this.#upload && [...this.#answers.values()].every(Boolean);
    return html`
      ${heading({ title: this.title, type, trail: [[type.caption, tableLink(type)]] })}
      <form class="stack import" @submit=${(/** @type {Event} */ event) => this.#submit(event)}>
        <fieldset class="card" ?disabled=${Boolean(this.#upload)}>
          ${this.#fileInput()} ${this.#columns()} ${this.#conflictChoice()}
        </fieldset>
        ${this.#error && this.#failure(this.#error)} ${this.#questions()} ${this.#progress()}
        <div class="actions">
          <button class="button primary" ?disabled=${!ready}>${icon('upload')}Import</button>
          <a class="button" href=${tableLink(type)}>Cancel</a>
        </div>
      </form>
    `;
  }

  #fileInput() {
    const file = this.#file;
    const choose = action(({ target }) => {
      if (!target.files?.length) return;
      this.#file = target.files[0];
      this.#error = undefined;
      this.#answers.clear();
      this.#doubts = [];
      // Else choosing the same file again, once it is corrected, would not be noticed.
      target.value = '';
    });
    return html`<div class="drop file">
      <span class="emblem">${icon(file ? 'table' : 'upload')}</span>
      <b class="cut">${file?.name ?? 'Choose a CSV file, or drop it here'}</b>
      <span class="muted">${file ? byteSize(file.size) : 'All of its rows are stored, or none.'}</span>
      <input type="file" aria-label="CSV file" accept=".csv,.tsv,.txt,text/csv" @change=${choose} />
    </div>`;
  }

  #columns() {
    const attributes = this.type.attributes.filter((attribute) => attribute.insertable);
    return html`<div class="field">
      <p class="above">Columns that the header can name</p>
      <p class="links">
        ${attributes.map((each) => html`<code class="element ${each.required ? 'required' : ''}">${each.name}</code>`)}
      </p>
    </div>`;
  }

  #conflictChoice() {
    const keys = [this.type.key, ...this.type.uniqueKeys].filter((key) => key.length);
    if (!keys.length || !this.type.can('update')) return nothing;
    /** @type {[string, string][]} */
    const options = keys.map((key) => [
      namesOf(key),
      `Update the row with the same ${key.map((each) => each.caption).join(' and ')}`,
    ]);
    return html`<div class="field">
      <label class="above" for="on-conflict">If a row exists already</label>
      ${select([['', 'Refuse the file'], ...options], this.#onConflict, (names) => this.#chooseKey(names), {
        id: 'on-conflict',
      })}
    </div>`;
  }

  /** @param {string} names */
  #chooseKey(names) {
    this.#onConflict = names;
    this.#answers.delete('emptyKeys');
  }

  #questions() {
    return QUESTIONS.filter(({ parameter }) => this.#answers.has(parameter)).map(
      ({ parameter, text, doubt, answers }) =>
        html`<fieldset class="card question">
          <legend>${text}</legend>
          <p class="muted">Nothing is stored yet, because ${this.#whereInDoubt(parameter)} ${doubt}.</p>
          ${answers(this.#doubtsAbout(parameter)[0]).map(
            ([value, name, example]) =>
              html`<label class="check">
                <input
                  type="radio"
                  name=${parameter}
                  .checked=${this.#answers.get(parameter) === value}
                  @change=${action(() => this.#answers.set(parameter, value))}
                /><b>${name}</b> <span class="muted">${example}</span>
              </label>`,
          )}
        </fieldset>`,
    );
  }

  /** @param {string} parameter */
  #doubtsAbout(parameter) {
    return this.#doubts.filter((doubt) => doubt.parameter === parameter);
  }

  /** @param {string} parameter */
  #whereInDoubt(parameter) {
    return this.#doubtsAbout(parameter)
      .map(({ column, line }) => (column ? `“${column}” on line ${line}` : `line ${line}`))
      .join(' and ');
  }

  #progress() {
    if (!this.#upload) return nothing;
    const { share, stop } = this.#upload;
    return html`<div class="progress" role="status">
      <span>${share < 1 ? `Uploading, ${Math.floor(share * 100)}%` : 'Checking and storing…'}</span>
      <progress aria-label="Upload" value=${share < 1 ? share : nothing}></progress>
      ${
        share < 1
          ? html`<button type="button" class="button small" @click=${() => stop.abort()}>Stop</button>`
          : nothing
      }
    </div>`;
  }

  /** @param {Error} error */
  #failure(error) {
    if (!(error instanceof Problem) || !error.violations.length) return failure(error);
    /** @param {Violation} violation */
    const line = ({ line, column, detail }) =>
      html`<tr>
        <td class="key">${line}</td>
        <td class="label">${column}</td>
        <td class="wraps">${detail}</td>
      </tr>`;
    return html`<section class="card mistakes">
      ${failure(new Error('Nothing was imported, because of these lines.'))}
      <div class="grid" role="region" aria-label="Mistakes" tabindex="0">
        <table>
          <thead>
            <tr>
              <th scope="col" class="key">Line</th>
              <th scope="col">Column</th>
              <th scope="col">Problem</th>
            </tr>
          </thead>
          <tbody>
            ${error.violations.filter((violation) => !violation.parameter).map(line)}
          </tbody>
        </table>
      </div>
    </section>`;
  }

  /** @param {Event} event */
  async #submit(event) {
    event.preventDefault();
    if (!this.#file) return;
    const upload = (this.#upload = { share: 0, stop: new AbortController() });
    const parameters = {
      ...Object.fromEntries(this.#answers),
      ...(this.#onConflict && { onConflict: this.#onConflict }),
    };
    const onProgress = (/** @type {number} */ share) => {
      upload.share = share;
      redraw();
    };
    this.#error = undefined;
    redraw();
    try {
      const signal = AbortSignal.any([this.#leaving, upload.stop.signal]);
      const { count } = await uploadCsv(this.type, parameters, this.#file, onProgress, signal);
      this.#upload = undefined;
      toast(`Imported ${counted(count, 'row')}`);
      navigate(tableLink(this.type));
    } catch (thrown) {
      this.#upload = undefined;
      this.#refuse(asError(thrown));
    }
  }

  /** @param {Error} error */
  #refuse(error) {
    const violations = error instanceof Problem ? error.violations : [];
    const doubts = violations.filter((violation) => violation.parameter);
    const asked = new Set(doubts.map(({ parameter = '' }) => parameter));
    asked.forEach((parameter) => this.#answers.set(parameter, ''));
    this.#doubts = [...this.#doubts.filter(({ parameter = '' }) => !asked.has(parameter)), ...doubts];
    if (!doubts.length || doubts.length < violations.length) this.#error = error;
    redrawAndFocus('.import .notice, .question input');
  }
}
