/**
 * One violation in a body or a file. It has a parameter if that would settle how the file is read.
 * @typedef {{detail: string, pointer?: string, line?: number, column?: string, parameter?: string}} Violation
 */

/** A request that failed, in the API's words if it was the API that answered. */
export class Problem extends Error {
  /**
   * @param {number} status
   * @param {{detail: string, code?: string, errors?: Violation[], entityType?: string, attributes?: string[],
   *   relation?: string}} body
   */
  constructor(status, body) {
    super(body.detail);
    this.status = status;
    this.code = body.code;
    this.violations = body.errors ?? [];
    this.body = body;
  }

  /** @type {(status: number, contentType: string | null, text: string) => Problem} */
  static of(status, contentType, text) {
    if (contentType?.includes('problem+json')) {
      return new Problem(status, { detail: `The server answered with status ${status}.`, ...JSON.parse(text) });
    }
    // A login page comes as a redirect, whose status a script sees as 0, or as the page itself.
    if (status === 401 || status < 400) {
      return new Problem(401, { code: 'signed-out', detail: 'You are not signed in any more.' });
    }
    const detail =
      status === 403 ? 'The server does not let you do this.' : `The server answered with status ${status}.`;
    return new Problem(status, { detail });
  }

  static unreachable() {
    return new Problem(0, { detail: 'The server cannot be reached. Check the connection, and try again.' });
  }

  /** Whether the row was changed after it was read. */
  get isConflict() {
    return this.code === 'precondition-failed' || this.code === 'conflict';
  }
}
