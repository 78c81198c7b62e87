// Peers: prom-client, @opentelemetry/api

import { trace } from '@opentelemetry/api';
import { Cache } from 'beamstore';
import { MemoryDriver } from 'beamstore/memory';
import { traceCache, traceDriver } from 'beamstore/otel';
import { measureCache, measureDriver } from 'beamstore/prometheus';
import { register } from 'prom-client';
import { expect, it, vi } from 'vitest';

it('measures', async () => {
  const cache = new Cache({ store: measureDriver(new MemoryDriver()) });
  measureCache(cache);
  await cache.getOrSet('k', () => 1);
  const metrics = await register.metrics();
  expect(metrics).toMatch(/^beamstore_cache_l1_entries.* 1$/m);
  expect(metrics).toMatch(/^beamstore_cache_load_seconds_count.* 1$/m);
  expect(metrics).toMatch(/^beamstore_driver_seconds_count/m);
});

it('traces', async () => {
  const tracer = trace.getTracer('beamstore');
  const started = vi.spyOn(tracer, 'startActiveSpan');
  const cache = new Cache({ store: traceDriver(new MemoryDriver(), tracer) });
  traceCache(cache, tracer);
  expect(await cache.getOrSet('k', () => 1)).toBe(1);
  const names = started.mock.calls.map(([name]) => name);
  expect(names).toEqual(expect.arrayContaining(['beamstore load', 'beamstore commit']));
});
