/** @import { Type } from '../schema/schema.js' */
import { apiPath, count, get } from '../api/http.js';
import { redraw } from '../app/redraw.js';
import { namesOf } from '../schema/rows.js';
import { counted, grouped } from '../ui/words.js';

const MOST_COUNTED = 100_000;
const AT_A_TIME = 2;

/** The sizes of the types on the screen, asked for so that a huge table costs the database little. */
export class RowCounts {
  #leaving;
  /** @type {Map<Type, string>} */
  #texts = new Map();
  /** @type {Type[]} */
  #waiting = [];
  #running = 0;

  /** @param {AbortSignal} leaving */
  constructor(leaving) {
    this.#leaving = leaving;
  }

  get busy() {
    return this.#running > 0;
  }

  /** @param {Type} type */
  textOf(type) {
    return this.#texts.get(type) ?? '';
  }

  /** @param {Type[]} types a view is left out, since even a part of it can take long */
  want(types) {
    this.#waiting = types.filter((type) => type.key.length && !this.#texts.has(type));
    for (let free = AT_A_TIME - this.#running; free > 0; free--) this.#work();
  }

  async #work() {
    this.#running++;
    for (let type = this.#waiting.shift(); type && !this.#leaving.aborted; type = this.#waiting.shift()) {
      this.#texts.set(type, '');
      // A card does without its count. The type's own screen shows what is wrong.
      this.#texts.set(type, await this.#size(type).catch(() => ''));
      redraw();
    }
    this.#running--;
    redraw();
  }

  /** @param {Type} type */
  async #size(type) {
    const key = namesOf(type.key);
    const beyond = await get(
      apiPath(type, { fields: key, sort: key, offset: String(MOST_COUNTED), limit: '1' }),
      this.#leaving,
    );
    return beyond.items.length
      ? `over ${grouped(MOST_COUNTED)} rows`
      : counted(await count(type, {}, this.#leaving), 'row');
  }
}
