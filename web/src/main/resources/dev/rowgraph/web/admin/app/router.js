import { redraw } from './redraw.js';
import { PAGE_PATH } from './settings.js';

/**
 * What is shown for one path.
 * @typedef {object} Screen
 * @property {string} title
 * @property {import('../schema/schema.js').Type} [type]
 * @property {() => unknown} view
 * @property {() => void} [update] reads the address's parameters, at first and whenever they change
 * @property {() => string | undefined} [warning] a question to ask before leaving
 */

/** @type {(segments: string[], leaving: AbortSignal) => Screen} */
let open;
/** @type {{screen: Screen, path: string, leaving: AbortController} | undefined} */
let current;
/** The place in the history, by which a refused step back or forward is undone. */
let position = history.state?.position ?? 0;

export const currentScreen = () => current?.screen;

/** @param {typeof open} openScreen */
export function startRouter(openScreen) {
  open = openScreen;
  history.replaceState({ position }, '');
  addEventListener('popstate', traverse);
  addEventListener('click', followLink);
  addEventListener('beforeunload', (event) => {
    if (current?.screen.warning?.()) event.preventDefault();
  });
  show();
}

/**
 * @param {string} address
 * @param {{replace?: boolean}} options
 */
export function navigate(address, { replace = false } = {}) {
  const target = new URL(address, location.href);
  const staying = target.pathname === current?.path;
  if (!staying && !mayLeave()) return;
  if (replace || target.href === location.href) history.replaceState({ position }, '', target);
  else history.pushState({ position: ++position }, '', target);
  show();
  if (!staying) scrollTo(0, 0);
}

function mayLeave() {
  const warning = current?.screen.warning?.();
  return !warning || confirm(warning);
}

/** @param {PopStateEvent} event */
function traverse(event) {
  const target = event.state?.position ?? position;
  if (location.pathname === current?.path || mayLeave()) {
    position = target;
    show();
  } else {
    history.go(position - target);
  }
}

/** @param {MouseEvent} event */
function followLink(event) {
  const link = event.target instanceof Element ? event.target.closest('a[href]') : null;
  const address = link?.getAttribute('href');
  const modified = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
  if (address?.startsWith(`${PAGE_PATH}/`) && !modified && !link?.matches('[target], [download]')) {
    event.preventDefault();
    navigate(address);
  }
}

function show() {
  if (current?.path !== location.pathname) {
    const isFirst = !current;
    current?.leaving.abort();
    const leaving = new AbortController();
    const segments = location.pathname.slice(PAGE_PATH.length).split('/').filter(Boolean);
    current = { screen: open(segments, leaving.signal), path: location.pathname, leaving };
    if (!isFirst) redraw(() => document.querySelector('main')?.focus({ preventScroll: true }));
  }
  current.screen.update?.();
  redraw();
}
