/** @import { Timeline } from '../views.js' */
import { get, pathOf } from './api.js';

/** Packets arrive out of order, and streams apart, so the last seconds are asked for again. */
const UNSETTLED_SECONDS = 5;

/** A whole timeline shows what has expired. It may take up about this share of the server's time. */
const WHOLE_SHARE = 1 / 30;

/** @param {Timeline} held @param {Timeline} tail @param {number} from @returns {Timeline} */
function joined(held, tail, from) {
  const start = tail.start ?? 0;
  const streams = tail.streams.map((stream, nth) => {
    const { buckets = [], gaps = [] } = held.streams[nth] ?? {};
    return {
      ...stream,
      buckets: [
        ...buckets.filter(({ at }) => at + tail.step > start && at < from),
        ...stream.buckets,
      ],
      gaps: [...gaps.filter(({ to }) => to > start && to < from), ...stream.gaps],
    };
  });
  return { ...tail, streams };
}

/**
 * Gives a function that gets an item's timeline as it is now. Of a long item it mostly asks for
 * the end alone.
 * @param {string} name
 * @param {AbortSignal} signal
 */
export function timelineFeed(name, signal) {
  /** @type {(query: string) => Promise<Timeline>} */
  const ask = (query) => get(pathOf(name, `/timeline${query}`), signal);
  /** @type {Timeline | undefined} */
  let held;
  let wholeDue = 0;

  return async () => {
    if (held?.end && performance.now() < wholeDue) {
      const from = Math.floor((held.end - UNSETTLED_SECONDS) / held.step) * held.step;
      const tail = await ask(`?from=${from}`);
      if (tail.step === held.step && (tail.end ?? -Infinity) >= held.end) {
        held = joined(held, tail, from);
        return held;
      }
    }
    const began = performance.now();
    held = await ask('');
    wholeDue = began + (performance.now() - began) / WHOLE_SHARE;
    return held;
  };
}
