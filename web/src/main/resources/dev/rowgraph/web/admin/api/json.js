/** @typedef {{rawJSON: string}} RawJson */

const exact = /** @type {{rawJSON(text: string): RawJson, isRawJSON(value: unknown): value is RawJson}} */ (
  /** @type {unknown} */ (JSON)
);

/** Whether this browser gives access to the text of a JSON number. */
export const keepsDigits = 'rawJSON' in JSON;

/**
 * Parses JSON. A number that JavaScript would write otherwise (9007199254740993, 1.50) stays as its text, in a form
 * that JSON.stringify writes back unchanged.
 * @param {string} text
 */
export function parseJson(text) {
  return JSON.parse(text, (_name, value, /** @type {{source: string} | undefined} */ context = undefined) =>
    typeof value === 'number' && context && String(value) !== context.source ? exact.rawJSON(context.source) : value,
  );
}

/**
 * A value as JSON has it, without a string's quotes.
 * @param {unknown} value
 * @returns {string}
 */
export function textOf(value) {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}
