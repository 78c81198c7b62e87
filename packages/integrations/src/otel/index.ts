import type { Cache, IStore, JobBus, JobBusEvents } from '@beamstore/core';
import { checkShape } from '../common/checks.js';
import { codeOf } from '../common/error-code.js';
import { observed } from '../common/observed-driver.js';

/** What is used of an OpenTelemetry `Span`. */
export interface Span {
  setAttribute(name: string, value: string): unknown;
  setStatus(status: { code: number }): unknown;
  end(): void;
}

/** What is used of an OpenTelemetry `SpanOptions`. */
export interface SpanOptions {
  kind: number;
  attributes: Record<string, string | number>;
  startTime?: Date;
}

/** What is used of an OpenTelemetry `Tracer`. */
export interface Tracer {
  startSpan(name: string, options: SpanOptions): Span;
  startActiveSpan(name: string, options: SpanOptions, work: (span: Span) => unknown): unknown;
}

// The numbers of OpenTelemetry's `SpanKind` and `SpanStatusCode`.
const [INTERNAL, CLIENT, CONSUMER] = [0, 2, 4];
const ERROR = 2;

const checkTracer = (tracer: Tracer) => checkShape(tracer, 'startActiveSpan', 'a Tracer');

function markFailed(span: Span, error: unknown): void {
  span.setAttribute('error.type', codeOf(error));
  span.setStatus({ code: ERROR });
}

function inSpan<T>(tracer: Tracer, name: string, options: SpanOptions, work: () => Promise<T>) {
  return tracer.startActiveSpan(name, options, async (span) => {
    try {
      return await work();
    } catch (error) {
      markFailed(span, error);
      throw error;
    } finally {
      span.end();
    }
  }) as Promise<T>;
}

/**
 * Runs each loader in a span, the parent of the loader's own. Gives a function that stops.
 *
 * @example
 * ```ts
 * import { trace } from '@opentelemetry/api';
 * import { Cache } from 'beamstore';
 * import { traceCache } from 'beamstore/otel';
 *
 * const stop = traceCache(new Cache(), trace.getTracer('app'));
 * ```
 * @throws `INVALID_ARGUMENT` if it is given no tracer.
 */
export function traceCache(cache: Cache, tracer: Tracer): () => void {
  checkTracer(tracer);
  return checkShape(cache, 'use', 'a Cache').use({
    aroundLoad(load, { namespace, keys }) {
      const attributes = { 'beamstore.namespace': namespace, 'beamstore.key_count': keys.length };
      return inSpan(tracer, 'beamstore load', { kind: INTERNAL, attributes }, load);
    },
  });
}

/** Gives a stand-in for a driver that makes a span of each operation. Use it in the driver's place. */
export function traceDriver<Driver extends IStore>(driver: Driver, tracer: Tracer): Driver {
  checkTracer(tracer);
  return observed(driver, (operation, call) => {
    const attributes = { 'db.system.name': 'beamstore', 'db.operation.name': operation };
    return inSpan(tracer, `beamstore ${operation}`, { kind: CLIENT, attributes }, call);
  });
}

/** Records a span for each attempt at a job, once it has ended. Gives a function that stops. */
export function traceJobs(bus: JobBus, tracer: Tracer): () => void {
  checkTracer(tracer);
  const onAttempt = (event: JobBusEvents['attempt'][0]) => {
    const attributes = {
      'messaging.system': 'beamstore',
      'messaging.destination.name': event.queue,
      'messaging.consumer.group.name': event.group,
      'messaging.message.id': event.id,
      'beamstore.attempt': event.attempt,
      'beamstore.outcome': event.outcome,
    };
    const startTime = new Date(Date.now() - event.duration);
    const span = tracer.startSpan('beamstore job', { kind: CONSUMER, attributes, startTime });
    if (event.outcome !== 'resolved' && event.outcome !== 'released') markFailed(span, event.error);
    span.end();
  };
  checkShape(bus, 'queues', 'a JobBus').on('attempt', onAttempt);
  return () => void bus.off('attempt', onAttempt);
}
