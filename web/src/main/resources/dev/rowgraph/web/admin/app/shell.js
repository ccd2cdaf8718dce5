/** @import { Schema } from '../schema/schema.js' */
/** @import { Screen } from './router.js' */
import { icon, monogram } from '../ui/icons.js';
import { searchBox } from '../ui/search-box.js';
import { toastView } from '../ui/toast.js';
import { overviewLink, tableLink } from './links.js';
import { html, keyed, nothing } from './lit.js';
import { action, redraw, redrawAndFocus } from './redraw.js';
import { themeSwitch } from './theme.js';

const TYPES_WITHOUT_A_FILTER = 12;

/** What surrounds every screen: the list of types, which is a menu on a phone. */
export class Shell {
  #schema;
  #filter = '';
  #menuOpen = false;

  /** @param {Schema} schema */
  constructor(schema) {
    this.#schema = schema;
    redraw(() => document.querySelector('.sidebar li [aria-current]')?.scrollIntoView({ block: 'nearest' }));
    addEventListener('keydown', (event) => {
      const typing = event.target instanceof Element && event.target.matches('input, textarea, select');
      if (event.key === '/' && !typing && !event.ctrlKey && !event.metaKey) {
        event.preventDefault();
        redrawAndFocus('main [type=search]');
      }
    });
  }

  /** @param {Screen} screen */
  view(screen) {
    document.title = `${screen.title} · Rowgraph`;
    return html`
      <button class="skip button" @click=${() => redrawAndFocus('main')}>Skip to the content</button>
      <aside class="sidebar ${this.#menuOpen ? 'open' : ''}">
        <div class="brand">
          <a href=${overviewLink()}><span class="logo">${icon('graph')}</span>Rowgraph</a>
          ${themeSwitch()}
          <button
            class="icon-button menu"
            aria-label="Menu"
            aria-expanded=${this.#menuOpen}
            @click=${action(() => (this.#menuOpen = !this.#menuOpen))}
          >
            ${icon(this.#menuOpen ? 'close' : 'menu')}
          </button>
        </div>
        ${this.#navigation(screen)}
      </aside>
      <main tabindex="-1">${keyed(screen, screen.view())}</main>
      ${toastView()}
    `;
  }

  /** @param {Screen} screen */
  #navigation(screen) {
    const types = this.#schema.matching(this.#filter);
    const close = action(() => (this.#menuOpen = false));
    const atOverview = location.pathname === overviewLink();
    return html`<nav aria-label="Types">
      <a href=${overviewLink()} aria-current=${atOverview ? 'page' : nothing} @click=${close}
        >${icon('overview')}Overview</a
      >
      ${
        this.#schema.types.length > TYPES_WITHOUT_A_FILTER
          ? searchBox('Find a type', this.#filter, (text) => (this.#filter = text))
          : html`<p class="caption">Types</p>`
      }
      <ul>
        ${types.map(
          (type) =>
            html`<li>
              <a href=${tableLink(type)} aria-current=${type === screen.type ? 'page' : nothing} @click=${close}
                >${monogram(type)}<span class="cut">${type.caption}</span></a
              >
            </li>`,
        )}
      </ul>
      ${types.length ? nothing : html`<p class="caption">None</p>`}
    </nav>`;
  }
}
