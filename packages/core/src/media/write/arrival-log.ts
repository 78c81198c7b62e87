import type { Write } from '../../contract/commit.js';
import {
  type ArrivalChunk,
  CHUNK,
  chunkField,
  chunkStart,
  decodeChunk,
  encodeChunk,
  joinChunk,
  splitChunk,
} from '../stream-index/arrivals.js';
import type { IndexHeader } from '../stream-index/header.js';
import type { StreamIndex } from '../stream-index/stream-index.js';

/** What one commit does to an index's log of arrivals. The log has no sealed elements. */
export class ArrivalLogEdit {
  readonly #index: StreamIndex;
  readonly #header: IndexHeader;
  readonly #writes: Write[];
  readonly #appended: ArrivalChunk = [];
  #changes: Map<number, Buffer | null> | undefined;

  constructor(index: StreamIndex, header: IndexHeader, writes: Write[]) {
    this.#index = index;
    this.#header = header;
    this.#writes = writes;
  }

  get hasChanges(): boolean {
    return this.#changes !== undefined;
  }

  /** Logs the next arrival. It is `null` for an element that is sealed from the start. */
  append(field: Buffer | null): void {
    this.#appended.push(field);
  }

  /** Strikes out an earlier arrival with `null`, or logs it again. */
  change(arrival: number, field: Buffer | null): void {
    this.#changes ??= new Map();
    this.#changes.set(arrival, field);
  }

  /** Comes before `writeAppended`, which may close the chunk that is in the header. */
  async writeChanges(): Promise<void> {
    const changes = this.#changes;
    if (!changes) return;
    const { driver, keys } = this.#index;
    const header = this.#header;
    const rewrite = async (start: number) => {
      const field = chunkField(start);
      const isOpen = start === chunkStart(header.arrivals);
      const stored = isOpen ? undefined : await driver.entry(keys.log, field);
      const closed = stored ? decodeChunk(stored) : new Array<null>(CHUNK).fill(null);
      const chunk = (isOpen ? splitChunk(header.recent) : closed).map((each, nth) => {
        const changed = changes.get(start + nth);
        return changed === undefined ? each : changed;
      });
      if (isOpen) header.recent = joinChunk(chunk);
      else if (chunk.some(Boolean)) this.#put(field, joinChunk(chunk));
      else this.#writes.push({ type: 'remove', key: keys.log, field });
    };
    await Promise.all([...new Set(Array.from(changes.keys(), chunkStart))].map(rewrite));
  }

  writeAppended(): void {
    const header = this.#header;
    for (let taken = 0; taken < this.#appended.length; ) {
      const part = this.#appended.slice(taken, taken + CHUNK - (header.arrivals % CHUNK));
      header.recent = Buffer.concat([header.recent, joinChunk(part)]);
      header.arrivals += part.length;
      header.ended = false;
      taken += part.length;
      if (header.arrivals % CHUNK > 0) return;
      // A chunk of a byte for each arrival has no field in it.
      if (header.recent.length > CHUNK) this.#put(chunkField(header.arrivals - 1), header.recent);
      header.recent = Buffer.alloc(0);
    }
  }

  #put(field: Buffer, joined: Buffer): void {
    this.#writes.push({
      type: 'put',
      key: this.#index.keys.log,
      field,
      value: encodeChunk(joined),
    });
  }
}
