import { untilAborted } from './abort.js';

/** Has the source work on its next item while the consumer is busy with this one. */
export async function* readAhead<T>(
  source: AsyncGenerator<T, void, undefined>,
  signal?: AbortSignal,
): AsyncGenerator<T, void, undefined> {
  try {
    let next = source.next();
    for (;;) {
      const { done, value } = await untilAborted(next, signal);
      if (done) return;
      next = source.next();
      // A failure is raised when the consumer comes back for it, or not at all.
      next.catch(() => {});
      yield value;
    }
  } finally {
    source.return().catch(() => {});
  }
}
