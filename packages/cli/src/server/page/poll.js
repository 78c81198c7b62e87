import { hasCode, reasonOf } from './api.js';
import { part } from './dom.js';

const trouble = part('#trouble');

/** The failure of each poll whose last try failed. @type {Map<unknown, string>} */
const failures = new Map();

function showTrouble() {
  const [reason] = failures.values();
  trouble.hidden = reason === undefined;
  const text = reason ? `${reason} Trying again…` : '';
  if (trouble.textContent !== text) trouble.textContent = text;
}

/**
 * Runs `work` now, and again `ms` after each run, until the signal fires. A hidden tab rests.
 * When the token is wanted, it tells the window with a `locked` event.
 * @param {number} ms
 * @param {AbortSignal} signal
 * @param {() => Promise<void>} work
 */
export async function poll(ms, signal, work) {
  while (!signal.aborted) {
    try {
      await work();
      failures.delete(work);
    } catch (error) {
      if (hasCode(error, 'TOKEN_REQUIRED')) dispatchEvent(new Event('locked'));
      else if (!signal.aborted) failures.set(work, reasonOf(error));
    }
    showTrouble();
    do await new Promise((resolve) => setTimeout(resolve, ms));
    while (document.hidden && !signal.aborted);
  }
  failures.delete(work);
  showTrouble();
}
