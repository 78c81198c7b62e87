import { partitionOf } from '@beamstore/core/adapter';
import { countSlices, MAX_KEYS, readSlices, toSlices } from './slices.js';
import type { Command } from './transport.js';
import { BULKY_BYTES, type RedisCall } from './wire/call.js';
import type { Dispatcher } from './wire/dispatcher.js';

const MAX_PINNED_RATIO = 16;
const MAX_HINTS = 1024;

type ValueReplies = (Buffer | null)[];

/** A reply is a view of the client's read buffer. A small one must not keep all of that alive. */
function detach(value: Buffer | null | undefined): Buffer | undefined {
  if (!value) return undefined;
  return value.buffer.byteLength > value.length * MAX_PINNED_RATIO ? Buffer.from(value) : value;
}

/** Reads and deletes many keys with few commands. */
export class KeyBatcher {
  readonly #dispatcher: Dispatcher;
  /**
   * Nothing says how large a reply will be, except the last one: these are the keys whose `get`,
   * and the partitions whose `getMany`, was bulky.
   */
  readonly #bulky = new Set<string>();
  #open: { call: RedisCall<ValueReplies>; command: Command } | undefined;

  constructor(dispatcher: Dispatcher) {
    this.#dispatcher = dispatcher;
  }

  /** Joins an MGET of this tick. Unlike GET, MGET finds nothing at a map. */
  get(key: string): Promise<Buffer | undefined> {
    const isBulky = this.#bulky.size > 0 && this.#bulky.has(key);
    if (isBulky) return this.#read([key], key).then(([value]) => detach(value));
    const { call, command } = this.#readFor(key);
    const index = command.push(key) - 2;
    return call.reply.then((values) => {
      const value = values[index];
      if (value && value.length >= BULKY_BYTES) this.#remember(key);
      return detach(value);
    });
  }

  async getMany(all: string[]): Promise<(Buffer | undefined)[]> {
    const values = await readSlices(toSlices(all, this.#dispatcher.router), ({ keys }) =>
      this.#read(keys, partitionOf(keys[0] as string)),
    );
    return values.map(detach);
  }

  deleteMany(all: string[]): Promise<number> {
    return countSlices(
      toSlices(all, this.#dispatcher.router),
      ({ keys }) =>
        this.#dispatcher.send({ commands: [['UNLINK', ...keys]], keys, writes: true }).reply,
    );
  }

  async #read(keys: string[], hint: string): Promise<ValueReplies> {
    const kind = this.#bulky.has(hint) ? 'bulky' : undefined;
    const commands = [['MGET', ...keys]];
    const values = await this.#dispatcher.send<ValueReplies>({ commands, keys, kind }).reply;
    const bytes = values.reduce((sum, value) => sum + (value?.length ?? 0), 0);
    if (bytes >= BULKY_BYTES) this.#remember(hint);
    else this.#bulky.delete(hint);
    return values;
  }

  #remember(hint: string): void {
    if (this.#bulky.size === MAX_HINTS) this.#bulky.clear();
    this.#bulky.add(hint);
  }

  /** So that the values are not kept alive. */
  readonly #onStart = () => {
    if (this.#open?.call.session) this.#open = undefined;
  };

  #readFor(key: string) {
    const open = this.#open;
    if (open && open.command.length <= MAX_KEYS && this.#dispatcher.join(open.call, [key]))
      return open;
    const command = ['MGET'];
    const call = this.#dispatcher.send<ValueReplies>({
      commands: [command],
      keys: [key],
      onStart: this.#onStart,
    });
    this.#open = { call, command };
    return this.#open;
  }
}
