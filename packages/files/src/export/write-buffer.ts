import { fileFailed } from '../failures.js';
import type { ExportDestination } from './destination.js';
import type { OutputPatch } from './output-patches.js';

/** Some muxers write every packet by itself. This much is gathered for each call to the system. */
const BATCH_BYTES = 64 * 1024;

/** Holds what a muxer has written until it is sent on. Awaiting `send` is the back-pressure. */
export class WriteBuffer {
  readonly #destination: ExportDestination;
  readonly #patch: ReturnType<OutputPatch> | undefined;
  readonly #batches: { bytes: Buffer; position: number }[] = [];
  #parts: Buffer[] = [];
  #start = 0;
  #end = 0;

  constructor(destination: ExportDestination, patch: ReturnType<OutputPatch> | undefined) {
    this.#destination = destination;
    this.#patch = patch;
  }

  add(data: Uint8Array, position: number): void {
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
    this.#patch?.(bytes, position);
    if (position !== this.#end) this.#seal();
    if (this.#parts.length === 0) this.#start = position;
    this.#parts.push(bytes);
    this.#end = position + bytes.length;
    if (this.#end - this.#start >= BATCH_BYTES) this.#seal();
  }

  /** Sends the batches that are full. */
  async send(): Promise<void> {
    for (let batch = this.#batches.shift(); batch; batch = this.#batches.shift()) {
      await this.#destination.write(batch.bytes, batch.position).catch((error: unknown) => {
        throw fileFailed(`write ${this.#destination.label}`, error);
      });
    }
  }

  sendAll(): Promise<void> {
    this.#seal();
    return this.send();
  }

  #seal(): void {
    const [first, second] = this.#parts;
    if (!first) return;
    this.#batches.push({
      bytes: second ? Buffer.concat(this.#parts) : first,
      position: this.#start,
    });
    this.#parts = [];
  }
}
