import { type Duration, startTimer, toMilliseconds } from '../duration.js';
import { aborted, type BeamstoreError, throwIfAborted } from '../errors.js';
import { checkSignal } from './abort.js';

/** How long a caller is ready to wait. */
export interface WaitOptions {
  /** The longest wait. By default there is no limit. */
  timeout?: Duration | undefined;
  /** Ends the wait with `ABORTED`. */
  signal?: AbortSignal | undefined;
}

/** A wait that ends with a timeout or a signal, whatever the store is doing at that moment. */
export class BoundedWait {
  /** Whether the caller has stopped waiting. */
  over = false;
  /** Called when it does. */
  onOver: (() => void) | undefined;
  readonly timeout: number;
  readonly #signal: AbortSignal | undefined;
  readonly #start = performance.now();

  constructor({ timeout = Infinity, signal }: WaitOptions) {
    this.timeout = toMilliseconds(timeout, 'timeout');
    this.#signal = checkSignal(signal);
    throwIfAborted(signal);
  }

  /** The outcome of `work`, unless the signal or the timeout, counted from the start, comes first. */
  race<T>(work: Promise<T>, timedOut: () => BeamstoreError): Promise<T> {
    const signal = this.#signal;
    return new Promise((resolve, reject) => {
      const end = () => {
        cancel();
        signal?.removeEventListener('abort', onAbort);
      };
      const giveUp = (error: BeamstoreError) => {
        end();
        this.over = true;
        this.onOver?.();
        reject(error);
      };
      const onAbort = () => giveUp(aborted(signal as AbortSignal));
      const left = Math.max(0, this.timeout - (performance.now() - this.#start));
      const cancel = startTimer(Math.ceil(left), () => giveUp(timedOut()));
      work.then(resolve, reject).finally(end);
      if (signal?.aborted) onAbort();
      else signal?.addEventListener('abort', onAbort);
    });
  }
}
