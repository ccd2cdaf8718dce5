import { html, nothing } from '../app/lit.js';
import { API_PATH } from '../app/settings.js';
import { icon } from './icons.js';
import { toast } from './toast.js';

/**
 * The API request that gives what is on the screen.
 * @param {string} request a path below the API's
 */
export function requestLine(request) {
  const address = API_PATH + request;
  const copy = () => navigator.clipboard.writeText(location.origin + address).then(() => toast('Copied'));
  return html`<p class="request">
    <b>GET</b>
    <a class="cut" href=${address} target="_blank" title="Open this API request">${address}</a>
    ${
      isSecureContext
        ? html`<button class="icon-button" aria-label="Copy the API request" title="Copy" @click=${copy}>
            ${icon('copy')}
          </button>`
        : nothing
    }
  </p>`;
}
