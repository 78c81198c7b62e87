import { setTimeout as sleep } from 'node:timers/promises';
import type { Duration } from '@beamstore/core';
import { checkOptions, toMilliseconds } from '@beamstore/core/adapter';
import { checkPositive } from '../common/checks.js';
import type { FetchCall } from './call.js';
import type { FetchEvents, FetchInfo } from './events.js';

/** How idempotent requests are tried again. */
export interface RetryOptions {
  /** In all, with the first. The default is 3. */
  attempts?: number | undefined;
  /** The first wait, less a random part of up to half. It doubles. The default is 200 ms. */
  delay?: Duration | undefined;
  /** The longest wait. A longer `Retry-After` ends the attempts. The default is 10 s. */
  maxDelay?: Duration | undefined;
}

type Retry = Omit<FetchEvents['retry'], keyof FetchInfo>;

const IDEMPOTENT = new Set(['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE']);
const TRANSIENT = new Set([408, 429, 500, 502, 503, 504]);
const LONGEST_TIMER = 2 ** 31 - 1;

/** `fetch` throws a `TypeError` for bad arguments too, but then gives no cause. */
const isTransient = (error: unknown) => !(error instanceof TypeError) || error.cause !== undefined;

function retryAfter({ headers }: Response): number {
  const field = headers.get('retry-after') ?? '';
  return (/^\d+$/.test(field) ? Number(field) * 1000 : Date.parse(field) - Date.now()) || 0;
}

/** Makes the function that repeats `send` for as long as that is safe and may help. */
export function retrier(options: RetryOptions) {
  checkOptions(options, ['attempts', 'delay', 'maxDelay'], 'retry');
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
      try {
        const response = await send();
        if (!TRANSIENT.has(response.status) || retryAfter(response) > longest) return response;
        delay = Math.max(delay, retryAfter(response));
        response.body?.cancel().catch(() => {});
        onRetry({ attempt, delay, status: response.status });
      } catch (error) {
        if (call.signal?.aborted || !isTransient(error)) throw error;
        onRetry({ attempt, delay, error });
      }
      await sleep(delay, undefined, { signal: call.signal }).catch(() => {});
      call.signal?.throwIfAborted();
    }
    return send();
  };
}
