import { API_PATH } from '../app/settings.js';
import { withCsrf } from './csrf.js';
import { Problem } from './problem.js';

/**
 * Posts a CSV file. Unlike fetch, XMLHttpRequest tells how much has been sent.
 * @param {string} path
 * @param {File} file
 * @param {(share: number) => void} onProgress gets a number from 0 to 1
 * @param {AbortSignal} signal
 * @returns {Promise<{count: number}>}
 */
export function uploadCsv(path, file, onProgress, signal) {
  return withCsrf(
    (csrf) =>
      new Promise((resolve, reject) => {
        const request = new XMLHttpRequest();
        request.open('POST', API_PATH + path);
        for (const [name, value] of Object.entries({
          'Content-Type': 'text/csv',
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
        request.onabort = () => reject(new Error('The upload was stopped.'));
        signal.addEventListener('abort', () => request.abort());
        request.send(file);
      }),
  );
}
