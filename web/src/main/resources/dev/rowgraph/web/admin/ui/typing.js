const PAUSE_MILLISECONDS = 180;

/**
 * A function that runs the work once its calls pause, unless the screen has been left by then.
 * @type {(leaving: AbortSignal, work: () => void) => () => void}
 */
export function afterTyping(leaving, work) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(() => leaving.aborted || work(), PAUSE_MILLISECONDS);
  };
}
