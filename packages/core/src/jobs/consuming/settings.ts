import {
  checkArray,
  checkCount,
  checkFunction,
  checkOptions,
  checkPositive,
} from '../../arguments.js';
import { checkGroup, checkHold, checkStart } from '../../base/queue-requests.js';
import { toTtl } from '../../duration.js';
import { checkLimit } from '../../errors.js';
import type { ConsumerOptions } from '../options.js';
import { checkConsumerName, checkRoute } from '../store/queue-store.js';
import type { JobHandler } from '../types.js';

/** A consumer's checked options. Durations are milliseconds. */
export interface ConsumerSettings {
  group: string;
  name: string | undefined;
  handler: JobHandler<unknown, unknown>;
  concurrency: number;
  deadline: number;
  from: 'first' | 'new';
  routes: string[] | undefined;
  retries: number;
  retryDelay(attempt: number): number;
  stalledAfter: number;
}

const OPTIONS = [
  'name',
  'concurrency',
  'deadline',
  'from',
  'routes',
  'retries',
  'retryDelay',
  'stalledAfter',
] as const;
const MAX_CONCURRENCY = 10_000;

export function toSettings(
  group: string,
  handler: unknown,
  options: ConsumerOptions,
): ConsumerSettings {
  checkOptions(options, OPTIONS, 'a consumer');
  const {
    concurrency = 1,
    retries = 3,
    retryDelay = 1000,
    stalledAfter = 30_000,
    routes,
  } = options;
  checkFunction(handler, 'A handler');
  checkLimit('concurrency', checkPositive(concurrency, 'concurrency'), MAX_CONCURRENCY, 'jobs');
  if (routes !== undefined)
    checkPositive(checkArray(routes, 'routes').length, 'The number of routes');
  if (typeof retryDelay !== 'function') checkHold(retryDelay, 'retryDelay');
  return {
    group: checkGroup(group),
    name: options.name === undefined ? undefined : checkConsumerName(options.name),
    handler: handler as ConsumerSettings['handler'],
    concurrency,
    deadline: toTtl(options.deadline, 'deadline'),
    from: checkStart(options.from ?? 'first'),
    routes: routes && Array.from(routes, checkRoute),
    retries: retries === Infinity ? retries : checkCount(retries, 'retries'),
    retryDelay: (attempt) =>
      checkHold(typeof retryDelay === 'function' ? retryDelay(attempt) : retryDelay, 'retryDelay'),
    stalledAfter: checkHold(toTtl(stalledAfter, 'stalledAfter'), 'stalledAfter'),
  };
}
