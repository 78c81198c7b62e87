import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MediaStore } from '@beamstore/core';
import { checkOptions, invalid, toMilliseconds } from '@beamstore/core/adapter';
import { invalidArgument, quote, reasonOf } from '../failures.js';
import { checkFfmpeg } from './ffmpeg-process.js';
import type { RecordOptions, RecordSources, SourceStatus } from './options.js';
import { type RecordingItem, recordingFormat } from './recording-item.js';
import { toBytes, trimByAge, trimBySize } from './retention.js';
import { SourceRecorder } from './source-recorder.js';
import { SourceUrl } from './source-url.js';

const OPTIONS = ['name', 'keep', 'maxSize', 'ffmpeg', 'onStatus', 'onWarning', 'signal'] as const;
const MAX_SOURCES = 1000;

/** Or ten times in a window that is shorter. */
const AGE_CHECK_MS = 60_000;
const SIZE_CHECK_MS = 5000;
/** A warning is not repeated within this long. */
const QUIET_MS = 600_000;

function checkSources(sources: RecordSources, name: string | undefined): [string, SourceUrl][] {
  const isOne = typeof sources !== 'object' || sources === null || sources instanceof URL;
  if (isOne !== (name !== undefined))
    throw invalidArgument('Give one URL and a name, or an object of URLs by their names.');
  const entries = isOne ? [[name as string, sources] as const] : Object.entries(sources);
  if (entries.length === 0 || entries.length > MAX_SOURCES)
    throw invalid('The number of sources', `from 1 to ${MAX_SOURCES}`, entries.length);
  return entries.map(([name, url]) => {
    // It would be shown and stored, with its password.
    if (String(name).includes('://')) throw invalidArgument(`A recording's name cannot be a URL.`);
    return [name, new SourceUrl(name, url)];
  });
}

function checkRecord(options: RecordOptions) {
  checkOptions(options, OPTIONS, 'record');
  const { keep, maxSize, signal, ffmpeg = process.env.BEAMSTORE_FFMPEG || 'ffmpeg' } = options;
  for (const listener of ['onStatus', 'onWarning'] as const) {
    if (options[listener] !== undefined && typeof options[listener] !== 'function')
      throw invalid(listener, 'a function', options[listener]);
  }
  if (signal !== undefined && !(signal instanceof AbortSignal))
    throw invalid('signal', 'an AbortSignal', signal);
  if (typeof ffmpeg !== 'string' || ffmpeg === '') throw invalid('ffmpeg', 'a path', ffmpeg);
  const keepMs = toMilliseconds(keep ?? Infinity, 'keep');
  if (keepMs === 0) throw invalid('keep', 'above zero, or left out to keep everything', keep);
  return { ffmpeg, keepMs, maxBytes: maxSize === undefined ? Infinity : toBytes(maxSize) };
}

/** A listener that throws must not stop a recording. */
function tell<T>(listener: ((news: T) => void) | undefined, news: T): void {
  try {
    listener?.(news);
  } catch (error) {
    process.emitWarning(`A listener of record() failed: ${reasonOf(error)}.`, 'BeamstoreWarning');
  }
}

/**
 * Records cameras and live feeds through FFmpeg until the `signal` fires, and gives each one's last
 * status. A recording's timeline is the time of day. A source or a store that fails is tried again,
 * and the same item goes on after a gap. While another process records a name, this one waits.
 *
 * @example
 * ```ts
 * import { record } from 'beamstore/files';
 *
 * const signal = AbortSignal.timeout(60_000);
 * await record(media, 'rtsp://127.0.0.1:8554/gate', { name: 'gate', keep: '30d', signal });
 * await record(media, { yard: 'srt://127.0.0.1:9000' }, { maxSize: '500GB', signal });
 * ```
 * @throws `INVALID_ARGUMENT`, `MISSING_DEPENDENCY` without FFmpeg, or `ITEM_EXISTS` if a name is that
 * of an item which is not a recording. It throws only before it has started.
 */
export async function record(
  media: MediaStore,
  sources: RecordSources,
  options: RecordOptions = {},
): Promise<SourceStatus[]> {
  const { ffmpeg, keepMs, maxBytes } = checkRecord(options);
  const urls = checkSources(sources, options.name);
  await checkFfmpeg(ffmpeg);
  for (const [name] of urls) await recordingFormat(media, name);

  const warned = new Map<string, number>();
  function warnOnce(warning: string): void {
    const now = performance.now();
    for (const [text, at] of warned) if (now - at > QUIET_MS) warned.delete(text);
    if (warned.has(warning)) return;
    warned.set(warning, now);
    tell(options.onWarning, warning);
  }
  const context = {
    media,
    ffmpeg,
    onStatus: (status: SourceStatus) => tell(options.onStatus, status),
    warn: (name: string, warning: string) => warnOnce(`${quote(name)}: ${warning}`),
  };
  const recorders = urls.map(([name, url]) => new SourceRecorder(context, name, url));

  // A signal of our own, since every source listens to it.
  const stopping = new AbortController();
  const { signal } = stopping;
  const stop = () => stopping.abort();
  setMaxListeners(0, signal);
  if (options.signal?.aborted) stop();
  options.signal?.addEventListener('abort', stop, { once: true });

  async function retain(everyMs: number, trim: (items: RecordingItem[]) => Promise<unknown>) {
    while (await sleep(everyMs, true, { signal }).catch(() => false)) {
      const items = recorders.filter(({ isActive }) => isActive).map(({ item }) => item);
      await trim(items).catch((error) =>
        warnOnce(`Old media was not removed. ${reasonOf(error)}.`),
      );
    }
  }
  const [statuses] = await Promise.all([
    Promise.all(recorders.map((recorder) => recorder.run(signal))),
    keepMs < Infinity &&
      retain(Math.max(1000, Math.min(keepMs / 10, AGE_CHECK_MS)), (items) =>
        Promise.all(items.map((item) => trimByAge(item, keepMs))),
      ),
    maxBytes < Infinity &&
      retain(SIZE_CHECK_MS, (items) => trimBySize(media, items, maxBytes, signal)),
  ]);
  return statuses;
}
