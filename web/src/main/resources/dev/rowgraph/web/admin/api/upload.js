import { API_PATH } from '../app/settings.js';
import { byteSize } from '../ui/words.js';
import { withCsrf } from './csrf.js';
import { apiPath, write } from './http.js';
import { Problem } from './problem.js';

const stopped = () => new Error('The upload was stopped.');

/**
 * Posts a CSV file. Unlike fetch, XMLHttpRequest tells how much has been sent.
 * @param {import('../schema/schema.js').Type} type
 * @param {Record<string, string>} parameters those of the URL, and `charset`
 * @param {File} file
 * @param {(share: number) => void} onProgress gets a number from 0 to 1
 * @param {AbortSignal} signal
 * @returns {Promise<{count: number}>}
 */
export async function uploadCsv(type, { charset, ...parameters }, file, onProgress, signal) {
  // A server that refuses a large body hangs up before the browser reads why, so what can be checked is checked first.
  const most = type.schema.limits.maxImportSize;
  if (file.size > most)
    throw new Error(
      `The file is larger than ${byteSize(most)}, the most that the server takes (rowgraph.rest.max-import-size).`,
    );
  await write('POST', apiPath(type, {}, 'query'), { body: { limit: 0 } });
  if (signal.aborted) throw stopped();
  return withCsrf(
    (csrf) =>
      new Promise((resolve, reject) => {
        const request = new XMLHttpRequest();
        request.open('POST', API_PATH + apiPath(type, parameters));
        for (const [name, value] of Object.entries({
          'Content-Type': charset ? `text/csv; charset=${charset}` : 'text/csv',
          Accept: 'application/json',
          ...csrf,
        })) {
          request.setRequestHeader(name, value);
        }
        request.upload.onprogress = (event) => onProgress(event.total ? event.loaded / event.total : 1);
        request.onload = () => {
          if (request.status === 201) resolve(JSON.parse(request.responseText));
          else reject(Problem.of(request.status, request.getResponseHeader('Content-Type'), request.responseText));
        };
        request.onerror = () =>
          reject(new Error('The upload broke off. If the file has changed since you chose it, choose it again.'));
        request.onabort = () => reject(stopped());
        signal.addEventListener('abort', () => request.abort());
        request.send(file);
      }),
  );
}
