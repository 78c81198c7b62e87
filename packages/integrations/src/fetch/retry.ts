import { setTimeout as sleep } from 'node:timers/promises';
import type { Duration } from '@beamstore/core';
import { checkOptions, toMilliseconds } from '@beamstore/core/adapter';
import { checkCallback, checkPositive } from '../common/checks.js';
import type { FetchCall } from './call.js';
import type { FetchEvents, FetchInfo } from './events.js';

/** An attempt that has ended, with a response or with an error. */
export interface FetchAttempt {
  method: string;
  url: URL;
  /** Counted from 1. */
  attempt: number;
  /** Leave its body unread, or read that of a `clone()`. */
  response?: Response;
  error?: unknown;
  /** Whether it would be tried again by default. */
  isTransient: boolean;
}

/** How idempotent requests are tried again. */
export interface RetryOptions {
  /** In all, with the first. The default is 3. */
  attempts?: number | undefined;
  /** The first wait, less a random part of up to half. It doubles. The default is 200 ms. */
  delay?: Duration | undefined;
  /** The longest wait. A longer `Retry-After` ends the attempts. The default is 10 s. */
  maxDelay?: Duration | undefined;
  /** Says whether to try again. By default, after a network error, 408, 429, 500, 502, 503 or 504. */
  when?: ((attempt: FetchAttempt) => boolean | PromiseLike<boolean>) | undefined;
}

type Retry = Omit<FetchEvents['retry'], keyof FetchInfo>;

const IDEMPOTENT = new Set(['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE']);
const TRANSIENT = new Set([408, 429, 500, 502, 503, 504]);
const LONGEST_TIMER = 2 ** 31 - 1;

/** `fetch` throws a `TypeError` for bad arguments too, but then gives no cause. */
const isTransientError = (error: unknown) =>
  !(error instanceof TypeError) || error.cause !== undefined;

export const isTransientStatus = (status: number) => TRANSIENT.has(status);

function retryAfter({ headers }: Response): number {
  const field = headers.get('retry-after') ?? '';
  return (/^\d+$/.test(field) ? Number(field) * 1000 : Date.parse(field) - Date.now()) || 0;
}

/** Makes the function that repeats `send` for as long as that is safe and may help. */
export function retrier(options: RetryOptions) {
  checkOptions(options, ['attempts', 'delay', 'maxDelay', 'when'], 'retry');
  checkCallback(options.when, 'retry.when');
  const { when = ({ isTransient }) => isTransient } = options;
  const attempts = checkPositive(options.attempts ?? 3, 'retry.attempts');
  const first = toMilliseconds(options.delay ?? 200, 'retry.delay');
  const longest = Math.min(toMilliseconds(options.maxDelay ?? '10s', 'maxDelay'), LONGEST_TIMER);

  return async (
    call: FetchCall,
    send: () => Promise<Response>,
    onRetry: (retry: Retry) => void,
  ) => {
    const last = IDEMPOTENT.has(call.method) && call.isRepeatable ? attempts : 1;
    for (let attempt = 1; attempt < last; attempt++) {
      let delay = Math.ceil(
        Math.min(first * 2 ** (attempt - 1), longest) * (1 - Math.random() / 2),
      );
      const about = { method: call.method, url: new URL(call.url), attempt };
      const outcome = await send().then(
        (response) => ({ response }),
        (error: unknown) => ({ error }),
      );
      if ('response' in outcome) {
        const { response } = outcome;
        const isTransient = isTransientStatus(response.status);
        if (retryAfter(response) > longest || !(await when({ ...about, response, isTransient })))
          return response;
        delay = Math.max(delay, retryAfter(response));
        response.body?.cancel().catch(() => {});
        onRetry({ attempt, delay, status: response.status });
      } else {
        const { error } = outcome;
        const isTransient = isTransientError(error);
        if (call.signal?.aborted || !(await when({ ...about, error, isTransient }))) throw error;
        onRetry({ attempt, delay, error });
      }
      await sleep(delay, undefined, { signal: call.signal }).catch(() => {});
      call.signal?.throwIfAborted();
    }
    return send();
  };
}
