import { setTimeout as sleep } from 'node:timers/promises';

const PAUSE_MS = 100;
/** The most that Node reads at once. A smaller chunk has emptied the pipe. */
const FULL_CHUNK_BYTES = 65_536;
/** A pipe holds 100 to 200 kB, so pauses would hold up a source much faster than this. */
const MAX_PAUSED_BYTES_PER_SECOND = 700_000;

/** The wait for the next multiple of `ms`, which all sources share. A timer can fire a little early. */
export const untilNext = (ms: number) => ms - ((performance.now() + 10) % ms) + 10;

/** A pipe's chunks. Waking for each picture costs more than reading it, so a slow pipe is left to fill. */
export async function* paced(pipe: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  // The first bytes show when the source's time is, so they are not delayed.
  let [since, bytes, isFast] = [performance.now(), 0, true];
  for await (const chunk of pipe) {
    yield chunk;
    bytes += chunk.length;
    const seconds = (performance.now() - since) / 1000;
    if (seconds >= 2) {
      isFast = bytes / seconds > MAX_PAUSED_BYTES_PER_SECOND;
      [since, bytes] = [performance.now(), 0];
    }
    if (!isFast && chunk.length < FULL_CHUNK_BYTES) await sleep(untilNext(PAUSE_MS));
  }
}
