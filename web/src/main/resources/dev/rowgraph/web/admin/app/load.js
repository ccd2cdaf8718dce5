import { redraw } from './redraw.js';

/**
 * A value that comes from the server. Only the latest request counts, and the value before it stays until then.
 * @template T
 */
export class Load {
  /** @type {T | undefined} */
  value;
  /** @type {Error | undefined} */
  error;
  busy = false;
  retry = () => {};
  #leaving;
  #current = new AbortController();
  /** @type {string | undefined} */
  #request;

  /** @param {AbortSignal} leaving ends whatever is under way */
  constructor(leaving) {
    this.#leaving = leaving;
  }

  /** @param {(signal: AbortSignal) => Promise<T>} work */
  async start(work) {
    this.#current.abort();
    this.#current = new AbortController();
    const signal = AbortSignal.any([this.#leaving, this.#current.signal]);
    this.retry = () => this.start(work);
    this.busy = true;
    this.error = undefined;
    redraw();
    const [outcome] = await Promise.allSettled([work(signal)]);
    if (signal.aborted) return;
    this.value = outcome.status === 'fulfilled' ? outcome.value : undefined;
    this.error = outcome.status === 'rejected' ? outcome.reason : undefined;
    this.busy = false;
    redraw();
  }

  /**
   * Starts the work unless the same request was the last one.
   * @param {string} request
   * @param {(request: string, signal: AbortSignal) => Promise<T>} work
   */
  follow(request, work) {
    if (request !== this.#request) {
      this.#request = request;
      this.start((signal) => work(request, signal));
    }
  }
}
