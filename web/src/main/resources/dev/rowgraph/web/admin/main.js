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

/** @type {Load<Shell>} */
const shell = new Load(new AbortController().signal);

onRedraw(() => {
  const screen = currentScreen();
  render(
    shell.value && screen ? shell.value.view(screen) : html`<main class="start">${loaded(shell, () => null)}</main>`,
    root,
  );
});

shell.start(async (signal) => {
  if (!keepsDigits) {
    throw new Error('This browser would round long numbers. Use a current Chrome, Edge, Firefox or Safari.');
  }
  const schema = new Schema(await get('', signal));
  startRouter((segments, leaving) => screenAt(schema, segments, leaving));
  return new Shell(schema);
});
