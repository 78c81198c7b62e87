import { hasSubscribers } from 'node:diagnostics_channel';
import { JobBus, MediaStore } from '@beamstore/core';
import { SpanKind, SpanStatusCode } from '@opentelemetry/api';
import {
  InMemorySpanExporter,
  NodeTracerProvider,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-node';
import { Registry, register } from 'prom-client';
import { beforeEach, describe, expect, it } from 'vitest';
import { freePort } from '../../../scripts/mediamtx.mjs';
import { noFfmpeg } from '../../../test/support/tools.js';
import { record } from '../../files/dist/index.js';
import { TestArchive } from '../../test-suite/dist/media/archive-fixtures.js';
import { traceCache, traceDriver, traceJobs } from '../src/otel/index.js';
import {
  measureCache,
  measureDriver,
  measureJobs,
  measureMedia,
  measureRecordings,
} from '../src/prometheus/index.js';
import { coded, newCache, newDriver, until } from './support.js';

const fail = () => Promise.reject(new Error('secret'));

/** Sends two jobs, of which the first fails, and waits for both attempts. */
async function work(bus: JobBus) {
  let attempts = 0;
  bus.on('attempt', () => attempts++);
  const queue = bus.queue('renders');
  const consumer = queue.consumer('workers', (job) =>
    job.data ? 1 : job.reject(new Error('secret')),
  );
  await consumer.play();
  await Promise.all([queue.send(false), queue.send(true)]);
  await until(() => attempts === 2);
  await consumer.pause();
}

describe('Prometheus', () => {
  let registry: Registry;
  beforeEach(() => {
    registry = new Registry();
  });
  const scrape = async () => (await registry.metrics()).replaceAll('beamstore_', '').split('\n');
  const expectLines = async (...lines) =>
    expect(await scrape()).toEqual(expect.arrayContaining(lines));

  it('measures the tiers and loads of several caches, with no key in a label', async () => {
    const [cache, other] = [newCache(), newCache({ l1: false })];
    const stop = measureCache(cache, { registry });
    measureCache(other, { registry, name: 'a"b' });
    for (const each of [cache, cache, other, other]) await each.getOrSet('secret', () => 1);
    await cache.getOrSet('k', fail).catch(() => {});
    await scrape();
    await expectLines(
      'cache_tier_total{name="default",tier="l1",result="hit"} 1',
      'cache_tier_total{name="default",tier="l2",result="miss"} 2',
      'cache_tier_total{name="a\\"b",tier="l2",result="hit"} 1',
      'cache_events_total{name="default",event="sets"} 1',
      'cache_l1_entries{name="default"} 1',
      'cache_load_seconds_count{name="default",outcome="ok"} 1',
      'cache_load_seconds_count{name="default",outcome="error"} 1',
    );
    expect(String(await scrape())).not.toMatch('secret');
    stop();
    expect(String(await scrape())).not.toMatch('cache_tier_total{name="default"');
  });

  it('times a driver’s calls, which stay in order, and counts failures by code', async () => {
    const driver = measureDriver(newDriver(), { registry });
    const [, value] = await Promise.all([driver.set('k', Buffer.from('v')), driver.get('k')]);
    expect(`${value}`).toBe('v');
    await driver.close();
    await expect(driver.get('k')).rejects.toEqual(coded('CLOSED'));
    await expectLines(
      'driver_seconds_count{name="default",operation="get"} 2',
      'driver_errors_total{name="default",operation="get",code="CLOSED"} 1',
    );
  });

  it('counts media bytes, and leaves nothing listening when stopped', async () => {
    const stop = measureMedia({ registry });
    const media = new MediaStore({ driver: measureDriver(newDriver(), { registry }) });
    const stream = { index: 0, time_base: [1, 25], codecpar: { codec_type: 'video' } };
    await media.putFormat({ url: 'news', streams: [stream] });
    const packet = (pts) => ({ type: 'Packet', stream_index: 0, pts, data: Buffer.alloc(100) });
    await media.write('news', [packet(0), packet(1)]);
    await media.putPayload('news', 0, { pts: 1 }, Buffer.alloc(30));
    for await (const _ of media.read('news', 0));
    stop();
    await expectLines(
      'media_bytes_total{name="default",direction="write"} 230',
      'media_bytes_total{name="default",direction="read"} 130',
    );
    expect(hasSubscribers('beamstore:media:bytes')).toBe(false);
  });

  it.skipIf(noFfmpeg)('shows the state of each source, until its recorder stops', async () => {
    const stop = measureRecordings({ registry });
    const controller = new AbortController();
    const sources = { gate: `rtsp://127.0.0.1:${await freePort()}/gate` };
    let recording: Promise<unknown>;
    await new Promise((resolve) => {
      recording = record(new MediaStore({ driver: newDriver() }), sources, {
        signal: controller.signal,
        onStatus: (status) =>
          status.state === 'retrying' && status.reconnects === 1 && resolve(status),
      });
    });
    await expectLines(
      'record_state{name="default",source="gate",state="retrying"} 1',
      'record_state{name="default",source="gate",state="recording"} 0',
      'record_reconnects_total{name="default",source="gate"} 1',
      'record_bits_per_second{name="default",source="gate"} 0',
      'record_last_packet_timestamp_seconds{name="default",source="gate"} 0',
    );
    controller.abort();
    await recording;
    expect(await registry.metrics()).not.toContain('gate');
    stop();
  });

  it('shows what waits for an archive that is away, until it has drained', async () => {
    const stop = measureMedia({ registry });
    const archive = new TestArchive();
    const media = new MediaStore({ driver: newDriver(), archive });
    const backlogs = [];
    media.on('backlog', (event) => backlogs.push(event));
    await media.putFormat({ url: 'news', streams: [{ time_base: [1, 25] }] });
    archive.isAway = true;
    await media.write('news', { stream_index: 0, pts: 0, data: Buffer.alloc(100) });
    await media.end('news');
    await until(() => backlogs.length > 0);
    await expectLines('archive_backlog_bytes{name="default"} 100');
    expect(await registry.metrics()).toMatch(/archive_failures_total\{name="default"\} [1-9]/);

    archive.isAway = false;
    await until(() => backlogs.at(-1).error === undefined);
    await expectLines(
      'archive_backlog_bytes{name="default"} 0',
      'archive_sealed_bytes_total{name="default"} 100',
    );
    stop();
  });

  it('measures jobs, with a bounded number of queues', async () => {
    const bus = new JobBus({ driver: newDriver() });
    measureJobs(bus, { registry });
    await work(bus);
    await Promise.all(Array.from({ length: 110 }, (_, nth) => bus.queue(`q${nth}`).send(1)));
    await expectLines(
      'jobs_sent_total{name="default",queue="renders"} 2',
      'jobs_sent_total{name="default",queue="(other)"} 11',
      'job_attempt_seconds_count{name="default",queue="renders",group="workers",outcome="resolved"} 1',
      'job_attempt_seconds_count{name="default",queue="renders",group="workers",outcome="rejected"} 1',
    );
  });

  it('uses the global registry only once asked to', () => {
    expect(register.getMetricsAsArray()).toEqual([]);
    measureCache(newCache());
    expect(register.getSingleMetric('beamstore_cache_tier_total')).toBeDefined();
  });
});

describe('OpenTelemetry', () => {
  const exporter = new InMemorySpanExporter();
  const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  provider.register();
  const tracer = provider.getTracer('test');
  beforeEach(() => exporter.reset());
  const named = (name: string) => exporter.getFinishedSpans().filter((span) => span.name === name);

  it('nests a loader’s spans in the load, and that and store calls in the caller’s', async () => {
    const cache = newCache({ store: traceDriver(newDriver(), tracer) });
    traceCache(cache, tracer);
    await tracer.startActiveSpan('request', async (span) => {
      await cache.namespace('users').getOrSet('secret', () => tracer.startSpan('query').end());
      span.end();
    });
    const [[request], [load], [query], [commit]] = [
      'request',
      'beamstore load',
      'query',
      'beamstore commit',
    ].map(named);
    expect([query, load, commit].map((span) => span.parentSpanContext.spanId)).toEqual(
      [load, request, request].map((span) => span.spanContext().spanId),
    );
    expect([load.attributes['beamstore.namespace'], commit.kind]).toEqual([
      'users',
      SpanKind.CLIENT,
    ]);
    expect(JSON.stringify(exporter.getFinishedSpans().map((span) => span.attributes))).not.toMatch(
      'secret',
    );
  });

  it('marks a failed load, and makes no span once stopped', async () => {
    const cache = newCache();
    const stop = traceCache(cache, tracer);
    await expect(cache.getOrSet('k', fail)).rejects.toThrow('secret');
    stop();
    await cache.getOrSet('k', () => 1);
    expect(named('beamstore load').map(({ status }) => status)).toEqual([
      { code: SpanStatusCode.ERROR },
    ]);
  });

  it('records each attempt at a job', async () => {
    const bus = new JobBus({ driver: newDriver() });
    traceJobs(bus, tracer);
    await work(bus);
    const spans = named('beamstore job').map(({ attributes, status, kind }) => [
      attributes['beamstore.outcome'],
      status.code,
      kind,
    ]);
    expect(spans.sort()).toEqual([
      ['rejected', SpanStatusCode.ERROR, SpanKind.CONSUMER],
      ['resolved', SpanStatusCode.UNSET, SpanKind.CONSUMER],
    ]);
  });
});
