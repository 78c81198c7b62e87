import { partitionOf } from '@beamstore/core/adapter';
import type { Connection } from './connection.js';
import type { Argument } from './transport.js';

// Keeps one command from holding the server for long.
const MAX_KEYS = 256;
const MAX_PINNED_RATIO = 16;

interface Read {
  args: Argument[];
  first: string;
  reply: Promise<(Buffer | null)[]>;
}

/** A reply is a view of the client's read buffer. A small one must not keep all of that alive. */
function detach(value: Buffer | null | undefined): Buffer | undefined {
  if (!value) return undefined;
  return value.buffer.byteLength > value.length * MAX_PINNED_RATIO ? Buffer.from(value) : value;
}

/** Reads and deletes many keys with few commands. */
export class Batches {
  readonly #connection: Connection;
  readonly #clustered: boolean;
  #open: Read | undefined;

  constructor(connection: Connection, clustered: boolean) {
    this.#connection = connection;
    this.#clustered = clustered;
  }

  /** Joins the MGET of the gets just before it. Unlike GET, MGET finds nothing at a map. */
  get(key: string): Promise<Buffer | undefined> {
    const read = this.#readFor(key);
    const index = read.args.push(key) - 2;
    return read.reply.then((values) => detach(values[index]));
  }

  async getMany(keys: string[]): Promise<(Buffer | undefined)[]> {
    const replies = await this.#eachSlice(keys, (slice) =>
      this.#connection.read<(Buffer | null)[]>(['MGET', ...slice], slice[0]),
    );
    return replies.flatMap((values) => values.map(detach));
  }

  async deleteMany(keys: string[]): Promise<number> {
    const counts = await this.#eachSlice(keys, (slice) =>
      this.#connection.write(['UNLINK', ...slice], slice[0]),
    );
    return counts.reduce((sum: number, count) => sum + Number(count), 0);
  }

  #fits(key: string, first: string, size: number): boolean {
    return size < MAX_KEYS && (!this.#clustered || partitionOf(key) === partitionOf(first));
  }

  #readFor(key: string): Read {
    const open = this.#open;
    if (open && this.#connection.isNewest(open.args)) {
      if (this.#fits(key, open.first, open.args.length - 1)) return open;
    }
    const args = ['MGET'];
    const read: Read = { args, first: key, reply: this.#connection.read(args, key) };
    // Holding on to the read would hold on to its values.
    const forget = () => {
      if (this.#open === read) this.#open = undefined;
    };
    read.reply.then(forget, forget);
    this.#open = read;
    return read;
  }

  #eachSlice<T>(keys: string[], send: (slice: string[]) => Promise<T>): Promise<T[]> {
    const slices: [string, ...string[]][] = [];
    for (const key of keys) {
      const last = slices.at(-1);
      if (last && this.#fits(key, last[0], last.length)) last.push(key);
      else slices.push([key]);
    }
    return Promise.all(slices.map(send));
  }
}
