import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { S3Client } from '@aws-sdk/client-s3';
import { BeamstoreError } from '@beamstore/core';
import { RequestAttempt } from './attempt.js';
import { describeFailure, type SdkError, toStoreError } from './failures.js';
import { type S3Settings, toLocation } from './options.js';
import { createClient, type Sdk } from './sdk.js';

const FIRST_DELAY = 200;
const LONGEST_DELAY = 5000;

type RequestVerb = 'Reading' | 'Listing' | 'Writing' | 'Deleting';

/** Holds the client. Sends a request until it succeeds or cannot, and gives the failure a code. */
export class RequestRunner {
  readonly #sdk: Sdk;
  readonly #settings: S3Settings;
  readonly #closing = new AbortController();
  readonly #running = new Set<RequestAttempt>();
  #client: Promise<S3Client> | undefined;

  constructor(sdk: Sdk, settings: S3Settings) {
    this.#sdk = sdk;
    this.#settings = settings;
    if (settings.client) this.#client = Promise.resolve(settings.client as S3Client);
    setMaxListeners(0, this.#closing.signal);
  }

  /** Every request that the store makes is safe to repeat. */
  async run<T>(verb: RequestVerb, work: (attempt: RequestAttempt) => Promise<T>): Promise<T> {
    const { timeout, retries } = this.#settings;
    const { signal } = this.#closing;
    const isWrite = verb === 'Writing' || verb === 'Deleting';
    let mayBeApplied = false;
    for (let retry = 0; ; retry++) {
      signal.throwIfAborted();
      this.#client ??= createClient(this.#sdk, this.#settings);
      const attempt = new RequestAttempt(this.#client, timeout);
      this.#running.add(attempt);
      try {
        return await attempt.run(work);
      } catch (thrown) {
        signal.throwIfAborted();
        const error: SdkError = thrown instanceof Error ? thrown : new Error();
        const failure = describeFailure(error, attempt.wasSent);
        // A client that is the user's may have tried several times, and tells only of the last.
        const hidesTries = failure.isTransient && (error.$metadata?.attempts ?? 1) > 1;
        mayBeApplied ||= isWrite && Boolean(failure.isUncertain || hidesTries);
        if (!failure.isTransient || retry === retries) {
          const code = mayBeApplied ? 'OUTCOME_UNKNOWN' : failure.code;
          throw toStoreError(
            `${verb} at ${toLocation(this.#settings)}`,
            { ...failure, code },
            error,
          );
        }
      } finally {
        this.#running.delete(attempt);
      }
      // At random, so that callers who failed together do not come back together.
      const delay = Math.min(FIRST_DELAY * 2 ** retry, LONGEST_DELAY) * (0.5 + Math.random() / 2);
      await sleep(delay, undefined, { signal }).catch(() => {});
    }
  }

  /** Ends the requests that are still running, and destroys the client unless it is the user's. */
  close(): void {
    const reason = new BeamstoreError('CLOSED', 'The store is closed. Make a new one.');
    this.#closing.abort(reason);
    for (const attempt of this.#running) attempt.abort(reason);
    if (!this.#settings.client) this.#client?.then((client) => client.destroy()).catch(() => {});
  }
}
