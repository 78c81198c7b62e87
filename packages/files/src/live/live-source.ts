import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { invalidArgument, quote } from '../failures.js';
import { asReadable, unreadable } from '../import/source-file.js';
import type { FileSource } from '../options.js';
import { pathOf } from '../transfer.js';

/** The bytes of a live source, as they come. Closing it is like the end of the source. */
export class LiveSource {
  /** What to call it in messages. */
  readonly label: string;
  readonly #stream: Readable;
  readonly #chunks: AsyncIterator<unknown>;
  #isClosed = false;
  #stopWaiting: (() => void) | undefined;

  constructor(source: FileSource) {
    const path = pathOf(source);
    this.label = path === undefined ? 'the stream' : quote(path);
    this.#stream = path === undefined ? asReadable(source) : createReadStream(path);
    this.#stream.on('error', () => {});
    this.#chunks = this.#stream[Symbol.asyncIterator]();
  }

  /** `undefined` at the end. */
  async next(): Promise<Uint8Array | undefined> {
    if (this.#isClosed) return undefined;
    // A source that has stalled may never answer, even when it is destroyed.
    const result = await new Promise<IteratorResult<unknown> | undefined>((resolve, reject) => {
      this.#stopWaiting = () => resolve(undefined);
      this.#chunks.next().then(resolve, (error) => reject(unreadable(this.label, error)));
    });
    if (!result || result.done) return undefined;
    if (result.value instanceof Uint8Array) return result.value;
    throw invalidArgument('The stream must give bytes.');
  }

  close(): void {
    this.#isClosed = true;
    this.#stopWaiting?.();
    this.#stream.destroy();
  }
}
