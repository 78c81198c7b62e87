import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Cache, IStore, JobBus, JobBusEvents } from '@beamstore/core';
import { checkShape } from '../common/checks.js';
import { codeOf } from '../common/error-code.js';
import { observed } from '../common/observed-driver.js';
import { bounded, Metrics, type MetricsOptions } from './metrics.js';

export type { MetricsOptions };

const RESULTS = { hit: 'hits', miss: 'misses', error: 'errors', skipped: 'skipped' } as const;

/**
 * Measures a cache's tiers and loads. No key is a label. Gives a function that stops.
 *
 * @example
 * ```ts
 * import { Cache } from 'beamstore';
 * import { measureCache } from 'beamstore/prometheus';
 *
 * const stop = measureCache(new Cache(), { name: 'pages' });
 * ```
 * @throws `INVALID_ARGUMENT` for a bad option.
 */
export function measureCache(cache: Cache, options: MetricsOptions = {}): () => void {
  checkShape(cache, 'stats', 'a Cache');
  const metrics = new Metrics(options, 'measureCache');
  const time = metrics.timer('cache_load_seconds', 'How long loaders took.', ['outcome']);
  const stops = [
    cache.on('load', ({ failed, duration }) =>
      time({ outcome: failed ? 'error' : 'ok' }, duration),
    ),
    metrics.polled('cache_tier_total', 'What each tier answered.', ['tier', 'result'], () =>
      cache
        .stats()
        .tiers.flatMap((tier) =>
          Object.entries(RESULTS).map(([result, count]): [Record<string, string>, number] => [
            { tier: tier.name, result },
            tier[count],
          ]),
        ),
    ),
    metrics.polled('cache_events_total', 'The counts of cache.stats().', ['event'], () => {
      const { l1: _, tiers: __, ...counts } = cache.stats();
      return Object.entries(counts).map(([event, count]) => [{ event }, count]);
    }),
    ...(['entries', 'bytes'] as const).map((unit) =>
      metrics.polled(`cache_l1_${unit}`, `The ${unit} in L1.`, [], () => [
        [{}, cache.stats().l1[unit]],
      ]),
    ),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

/** Gives a stand-in for a driver that times its operations. Use it in the driver's place. */
export function measureDriver<Driver extends IStore>(
  driver: Driver,
  options: MetricsOptions = {},
): Driver {
  const metrics = new Metrics(options, 'measureDriver');
  const time = metrics.timer('driver_seconds', 'How long store calls took.', ['operation']);
  const fail = metrics.counter('driver_errors_total', 'Failed store calls.', ['operation', 'code']);
  return observed(driver, async (operation, call) => {
    const began = performance.now();
    try {
      return await call();
    } catch (error) {
      fail({ operation, code: codeOf(error) });
      throw error;
    } finally {
      time({ operation }, performance.now() - began);
    }
  });
}

/** What a media store publishes of its archive. `store` tells the stores of a process apart. */
interface ArchiveMessage {
  store: number;
  backlogBytes: number;
  sealedBytes?: number;
  failed?: true;
}

/**
 * Counts the payload bytes of every media store in the process, and measures their archives. Gives
 * a function that stops.
 */
export function measureMedia(options: MetricsOptions = {}): () => void {
  const metrics = new Metrics(options, 'measureMedia');
  const count = metrics.counter('media_bytes_total', 'Payload bytes moved.', ['direction']);
  const seal = metrics.counter('archive_sealed_bytes_total', 'Payload bytes archived.', []);
  const fail = metrics.counter(
    'archive_failures_total',
    'Failed attempts to reach an archive.',
    [],
  );
  const backlogs = new Map<number, number>();
  const withdraw = metrics.polled(
    'archive_backlog_bytes',
    'Bytes that wait for an archive.',
    [],
    () => [[{}, [...backlogs.values()].reduce((sum, bytes) => sum + bytes, 0)]],
  );
  const listeners = Object.entries({
    'beamstore:media:bytes'(message: unknown) {
      const { direction, bytes } = message as { direction: string; bytes: number };
      count({ direction }, bytes);
    },
    'beamstore:media:archive'(message: unknown) {
      const { store, backlogBytes, sealedBytes, failed } = message as ArchiveMessage;
      if (backlogBytes > 0) backlogs.set(store, backlogBytes);
      else backlogs.delete(store);
      if (sealedBytes) seal({}, sealedBytes);
      if (failed) fail({});
    },
  });
  for (const [channel, listener] of listeners) subscribe(channel, listener);
  return () => {
    for (const [channel, listener] of listeners) unsubscribe(channel, listener);
    withdraw();
  };
}

/** What a recorder publishes of a source. */
interface SourceMessage {
  name: string;
  state: string;
  bitRate: number;
  lastPacket: Date | undefined;
  reconnects: number;
}

const SOURCE_STATES = ['connecting', 'recording', 'retrying', 'standby'];

/**
 * Measures each source that this process records, until its recorder stops. Gives a function that
 * stops.
 *
 * @example
 * ```ts
 * import { measureRecordings } from 'beamstore/prometheus';
 *
 * const stop = measureRecordings();
 * ```
 * @throws `INVALID_ARGUMENT` for a bad option.
 */
export function measureRecordings(options: MetricsOptions = {}): () => void {
  const metrics = new Metrics(options, 'measureRecordings');
  const sources = new Map<string, SourceMessage>();
  const perSource = (metric: string, help: string, read: (source: SourceMessage) => number) =>
    metrics.polled(`record_${metric}`, help, ['source'], () =>
      [...sources.values()].map((source) => [{ source: source.name }, read(source)]),
    );
  const withdrawals = [
    metrics.polled('record_state', '1 for the state of a source.', ['source', 'state'], () =>
      [...sources.values()].flatMap(({ name, state: present }) =>
        SOURCE_STATES.map((state): [Record<string, string>, number] => [
          { source: name, state },
          Number(state === present),
        ]),
      ),
    ),
    perSource('bits_per_second', 'The bit rate of a source.', ({ bitRate }) => bitRate),
    perSource(
      'last_packet_timestamp_seconds',
      'When a packet was last stored.',
      ({ lastPacket }) => Number(lastPacket ?? 0) / 1000,
    ),
    perSource('reconnects_total', 'Attempts after the first.', ({ reconnects }) => reconnects),
  ];
  const listener = (message: unknown) => {
    const source = message as SourceMessage;
    if (source.state === 'stopped') sources.delete(source.name);
    else sources.set(source.name, source);
  };
  subscribe('beamstore:record:status', listener);
  return () => {
    unsubscribe('beamstore:record:status', listener);
    for (const withdraw of withdrawals) withdraw();
  };
}

/** Measures the jobs that this process sends and attempts. Gives a function that stops. */
export function measureJobs(bus: JobBus, options: MetricsOptions = {}): () => void {
  checkShape(bus, 'queues', 'a JobBus');
  const metrics = new Metrics(options, 'measureJobs');
  const sent = metrics.counter('jobs_sent_total', 'Jobs stored.', ['queue']);
  const labels = ['queue', 'group', 'outcome'];
  const time = metrics.timer('job_attempt_seconds', 'How long attempts took.', labels);
  const [queueLabel, groupLabel] = [bounded(), bounded()];
  const onSent = ({ queue, count }: JobBusEvents['sent'][0]) =>
    sent({ queue: queueLabel(queue) }, count);
  const onAttempt = ({ queue, group, outcome, duration }: JobBusEvents['attempt'][0]) =>
    time({ queue: queueLabel(queue), group: groupLabel(group), outcome }, duration);
  bus.on('sent', onSent).on('attempt', onAttempt);
  return () => void bus.off('sent', onSent).off('attempt', onAttempt);
}
