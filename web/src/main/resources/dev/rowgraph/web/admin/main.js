import { get } from './api/http.js';
import { keepsDigits } from './api/json.js';
import { html, render } from './app/lit.js';
import { Load } from './app/load.js';
import { onRedraw } from './app/redraw.js';
import { currentScreen, startRouter } from './app/router.js';
import { screenAt } from './app/routes.js';
import { Shell } from './app/shell.js';
import { Schema } from './schema/schema.js';
import { loaded } from './ui/states.js';

const root = /** @type {HTMLElement} */ (document.getElementById('app'));

/** @type {Shell | undefined} */
let shell;
/** @type {Load<void>} */
const startup = new Load(new AbortController().signal);

onRedraw(() => {
  const screen = currentScreen();
  render(shell && screen ? shell.view(screen) : html`<main class="start">${loaded(startup, () => null)}</main>`, root);
});

startup.start(async (signal) => {
  if (!keepsDigits) {
    throw new Error('This browser would round long numbers. Use a current Chrome, Edge, Firefox or Safari.');
  }
  const schema = new Schema(await get('', signal));
  shell = new Shell(schema);
  startRouter((segments, leaving) => screenAt(schema, segments, leaving));
});
