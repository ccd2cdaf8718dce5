import { icon } from '../ui/icons.js';
import { html } from './lit.js';
import { action, redraw } from './redraw.js';

const STORED_AS = 'rowgraph-theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const page = document.documentElement.dataset;

const systemTheme = () => (systemIsDark.matches ? 'dark' : 'light');

/** @param {(storage: Storage) => void} use */
function withStorage(use) {
  try {
    use(localStorage);
  } catch {
    // Where the browser forbids storage, the choice lasts as long as the page.
  }
}

withStorage((storage) => (page.theme = storage.getItem(STORED_AS) ?? ''));
systemIsDark.addEventListener('change', () => redraw());

/** A button for the other theme. Choosing the system's theme means following the system again. */
export function themeSwitch() {
  const other = (page.theme || systemTheme()) === 'dark' ? 'light' : 'dark';
  const choose = action(() => {
    const choice = other === systemTheme() ? '' : other;
    page.theme = choice;
    withStorage((storage) => storage.setItem(STORED_AS, choice));
  });
  return html`<button
    class="icon-button"
    aria-label="Use the ${other} theme"
    title="Use the ${other} theme"
    @click=${choose}
  >
    ${icon(other)}
  </button>`;
}
