// One try at a request. The SDK's own time limits either end when the headers arrive or ignore the
// size of the body, so this one watches for progress instead, in both directions.

import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import type { $Command, S3Client, ServiceInputTypes, ServiceOutputTypes } from '@aws-sdk/client-s3';
import { startTimer } from '@beamstore/core/adapter';

/** Less than this within the time limit is no progress, so a trickle cannot hold a call for ever. */
const PROGRESS_BYTES = 16 * 1024;
const UPLOAD_CHUNK = 64 * 1024;

interface HttpRequest {
  headers: Record<string, string>;
  body?: string | Buffer | Readable;
}

type S3Command<Input extends ServiceInputTypes, Output extends ServiceOutputTypes> = $Command<
  Input,
  Output,
  S3Client['config'],
  ServiceInputTypes,
  ServiceOutputTypes
>;

/**
 * Newer SDKs send a CRC32, which many of S3's look-alikes refuse or ignore, and no Content-MD5,
 * which many need for a batch of deletes. All of them take Content-MD5.
 */
function useContentMd5({ headers, body }: HttpRequest): void {
  if (typeof body !== 'string' && !(body instanceof Uint8Array)) return;
  for (const name of Object.keys(headers)) {
    if (/^x-amz-(sdk-)?checksum-/i.test(name)) delete headers[name];
  }
  headers['content-md5'] = createHash('md5').update(body).digest('base64');
}

export class RequestAttempt {
  /** Whether the request was signed and handed to the network. */
  wasSent = false;
  readonly #client: Promise<S3Client>;
  readonly #timeout: number;
  readonly #controller = new AbortController();
  #cancelTimer = () => {};
  #moved = 0;

  constructor(client: Promise<S3Client>, timeout: number) {
    this.#client = client;
    this.#timeout = timeout;
  }

  /** Settles as `work` does, or rejects as soon as the attempt stalls or is aborted. */
  async run<T>(work: (attempt: this) => Promise<T>): Promise<T> {
    const { signal } = this.#controller;
    const aborted = new Promise<never>((_, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
    });
    this.#restartTimer();
    try {
      return await Promise.race([aborted, work(this)]);
    } catch (error) {
      // An upload that the server refused early must not go on reading the caller's buffer.
      this.abort(error);
      throw error;
    } finally {
      this.#cancelTimer();
      this.#restartTimer = () => {};
    }
  }

  abort(reason: unknown): void {
    this.#controller.abort(reason);
  }

  /** Middleware goes on the command, so a client that is the user's is never changed. */
  async send<Input extends ServiceInputTypes, Output extends ServiceOutputTypes>(
    command: S3Command<Input, Output>,
  ): Promise<Output> {
    command.middlewareStack.add(
      (next) => (args) => {
        useContentMd5(args.request as HttpRequest);
        return next(args);
      },
      { step: 'build', priority: 'low' },
    );
    command.middlewareStack.add(
      (next) => (args) => next({ ...args, request: this.#watch(args.request as HttpRequest) }),
      { step: 'deserialize', priority: 'low' },
    );
    return (await this.#client).send(command, { abortSignal: this.#controller.signal });
  }

  /** Counts bytes that were sent or received. */
  progress(bytes: number): void {
    this.#moved += bytes;
    if (this.#moved >= PROGRESS_BYTES) this.#restartTimer();
  }

  /** The signed request, with a large body as a stream whose progress shows. */
  #watch(request: HttpRequest): HttpRequest {
    this.#controller.signal.throwIfAborted();
    this.wasSent = true;
    this.#restartTimer();
    const { body } = request;
    if (!(body instanceof Uint8Array) || body.length <= UPLOAD_CHUNK) return request;
    const stream = Readable.from(this.#chunksOf(body), { objectMode: false });
    return Object.assign(Object.create(Object.getPrototypeOf(request)), request, { body: stream });
  }

  *#chunksOf(body: Uint8Array): Generator<Uint8Array> {
    for (let at = 0; at < body.length; at += UPLOAD_CHUNK) {
      yield body.subarray(at, at + UPLOAD_CHUNK);
      this.progress(UPLOAD_CHUNK);
    }
  }

  #restartTimer = (): void => {
    this.#moved = 0;
    this.#cancelTimer();
    this.#cancelTimer = startTimer(this.#timeout, () => {
      const error = new Error(`it made no progress for ${this.#timeout} ms`);
      this.abort(Object.assign(error, { name: 'StalledError' }));
    });
  };
}
