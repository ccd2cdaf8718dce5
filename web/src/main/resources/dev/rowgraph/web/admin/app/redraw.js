let draw = () => {};
let scheduled = false;
/** @type {(() => void)[]} */
const followUps = [];

/** @param {() => void} drawPage */
export function onRedraw(drawPage) {
  draw = drawPage;
}

/**
 * Draws the page from its state, once for any number of calls in a row.
 * @param {() => void} [followUp] runs when the page is drawn
 */
export function redraw(followUp) {
  if (followUp) followUps.push(followUp);
  if (scheduled) return;
  scheduled = true;
  queueMicrotask(() => {
    scheduled = false;
    draw();
    followUps.splice(0).forEach((each) => each());
  });
}

/** @param {string} selector of what gets the focus once the page is drawn */
export function redrawAndFocus(selector) {
  redraw(() => /** @type {HTMLElement | null} */ (document.querySelector(selector))?.focus());
}

/**
 * An event listener that changes state, after which the page is drawn.
 * @param {(event: Event & {target: HTMLInputElement}) => unknown} change
 */
export function action(change) {
  return (/** @type {Event} */ event) => {
    change(/** @type {Event & {target: HTMLInputElement}} */ (event));
    redraw();
  };
}

let lastId = 0;

/** An element id that nothing else has. */
export function uniqueId() {
  return `id-${++lastId}`;
}
