import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { BeamstoreError } from '@beamstore/core';
import { checkOptions } from '@beamstore/core/adapter';
import { aborted } from '../failures.js';
import { escapeGlob, type KeyScanner } from '../scan.js';
import { type KeySlice, toSlices } from '../slices.js';
import type { Dispatcher } from '../wire/dispatcher.js';
import { decode } from './decode.js';
import { checkKey, checkList, type EncodedCommand, encode, refuse } from './encode.js';
import type {
  RedisCommand,
  RedisExecuteOptions,
  RedisReply,
  RedisReplyOptions,
  RedisScanOptions,
  RedisScript,
} from './types.js';

/** @internal What `driver.redis` uses of its driver. */
export interface RawCommandsOptions {
  dispatcher: Dispatcher;
  scanner: KeyScanner;
  keyPrefix: string;
  /** Runs a public call: refused after close, and awaited by it. */
  run<T>(call: () => T | Promise<T>): Promise<T>;
}

const isForgotten = (error: unknown) =>
  error instanceof BeamstoreError && error.message.includes('said: NOSCRIPT No matching script');

/** Any Redis command, with the driver's routing, deadlines and error codes. */
export class RawCommands {
  readonly #backing: RawCommandsOptions;

  /** @internal */
  constructor(backing: RawCommandsOptions) {
    this.#backing = backing;
  }

  /**
   * Runs one command, such as `['JSON.GET', { key: 'doc' }, '$']`. A blocking one gets a connection
   * of its own, and its wait is added to its deadline.
   */
  execute<Reply = RedisReply>(
    command: RedisCommand,
    options: RedisExecuteOptions = {},
  ): Promise<Reply> {
    return this.#backing.run(async () => {
      const { buffers, signal } = checkOptions(options, ['buffers', 'signal'], 'execute');
      if (signal && typeof signal.addEventListener !== 'function') {
        refuse('signal must be an AbortSignal.');
      }
      if (signal?.aborted) throw aborted(signal);
      const encoded = encode(command, this.#backing.keyPrefix);
      const { keys, wait } = encoded;
      if (wait === undefined) return this.#send<Reply>(encoded, true, buffers);
      const request = { commands: [encoded.command], keys, writes: true };
      const reply = await this.#backing.dispatcher.block(request, { wait, signal });
      return decode(reply, Boolean(buffers)) as Reply;
    });
  }

  /** Sends commands together. Each gives its reply, or its error: one failure stops no other. */
  pipeline<Reply = RedisReply>(
    commands: readonly RedisCommand[],
    options: RedisReplyOptions = {},
  ): Promise<(Reply | BeamstoreError)[]> {
    return this.#backing.run(() => {
      const { buffers } = checkOptions(options, ['buffers'], 'pipeline');
      const replies = this.#encodeAll(commands).map((one) => this.#send<Reply>(one, true, buffers));
      return Promise.all(replies.map((reply) => reply.catch((error: BeamstoreError) => error)));
    });
  }

  /**
   * Runs commands with nothing in between, by `MULTI`. It fails, with none run, if Redis refuses to
   * queue one. Redis undoes nothing, so one that fails later gives its error among the replies.
   */
  multi<Reply = RedisReply>(
    commands: readonly RedisCommand[],
    options: RedisReplyOptions = {},
  ): Promise<(Reply | BeamstoreError)[]> {
    return this.#backing.run(async () => {
      const { buffers } = checkOptions(options, ['buffers'], 'multi');
      const encoded = this.#encodeAll(commands);
      const { dispatcher } = this.#backing;
      const keys = encoded.flatMap((one) => one.keys);
      // Two servers would each redirect it to the other until its time ran out.
      if (new Set(keys.map((key) => dispatcher.router.groupOf(key))).size > 1) {
        const message = 'On a Cluster, the keys of a transaction need the same {tag}.';
        throw new BeamstoreError('CROSS_PARTITION', message);
      }
      const { reply } = dispatcher.send({
        commands: [['MULTI'], ...encoded.map(({ command }) => command), ['EXEC']],
        keys,
        kind: 'plain',
        writes: true,
        atomic: true,
      });
      return decode(await reply, Boolean(buffers)) as Reply[];
    });
  }

  /**
   * Makes a function of a Lua script, which sends only its hash once Redis has run it. A server
   * that does not know the hash is sent the source, behind any calls that were made meanwhile.
   */
  script<Reply = RedisReply>(source: string): RedisScript<Reply> {
    if (typeof source !== 'string') refuse('A script must be a string of Lua.');
    const hash = createHash('sha1').update(source).digest('hex');
    let hasRun = false;
    return (keys = [], args = [], options = {}) =>
      this.#backing.run(async () => {
        const { buffers } = checkOptions(options, ['buffers'], 'a script');
        const marked = checkList(keys, `A script's keys`).map((key) => ({ key }));
        const rest = [keys.length, ...marked, ...checkList(args, `A script's arguments`)];
        const send = (...head: string[]) =>
          this.#send<Reply>(encode([...head, ...rest], this.#backing.keyPrefix), true, buffers);
        const reply = await (hasRun ? send('EVALSHA', hash) : send('EVAL', source)).catch(
          (error) => (isForgotten(error) ? send('EVAL', source) : Promise.reject(error)),
        );
        hasRun = true;
        return reply;
      });
  }

  /**
   * The keys on every primary, without the client's prefix. One that exists throughout comes at
   * least once. Names that are not UTF-8 are passed over.
   */
  async *scan(options: RedisScanOptions = {}): AsyncGenerator<string, void, undefined> {
    const { scanner, keyPrefix, run } = this.#backing;
    const { match = '*', type } = checkOptions(options, ['match', 'type'], 'scan');
    if (typeof match !== 'string' || typeof (type ?? '') !== 'string') {
      refuse('match and type must be strings.');
    }
    const pages = scanner.pages([
      'MATCH',
      escapeGlob(keyPrefix) + match,
      ...(type ? ['TYPE', type] : []),
    ]);
    const start = Buffer.byteLength(keyPrefix);
    for (;;) {
      const { done, value } = await run(() => pages.next());
      if (done) return;
      for (const name of value) if (isUtf8(name)) yield name.toString('utf8', start);
    }
  }

  /** @internal Runs a helper's command. */
  protected call<Reply>(access: 'read' | 'write', command: RedisCommand): Promise<Reply> {
    const { run, keyPrefix } = this.#backing;
    return run(() => this.#send<Reply>(encode(command, keyPrefix), access === 'write'));
  }

  /** @internal Splits keys into those that can share a command. */
  protected slice(keys: readonly string[]): KeySlice[] {
    const { keyPrefix, dispatcher } = this.#backing;
    const names = Array.from(checkList(keys, 'The keys'), (key) => keyPrefix + checkKey(key));
    return toSlices(names, dispatcher.router).map(({ positions }) => ({
      positions,
      keys: positions.map((position) => keys[position] as string),
    }));
  }

  #encodeAll(commands: readonly RedisCommand[]): EncodedCommand[] {
    return Array.from(checkList(commands, 'The commands'), (command) => {
      const encoded = encode(command, this.#backing.keyPrefix);
      if (encoded.wait === undefined) return encoded;
      return refuse(`${encoded.command[0]} blocks, so it must go by itself, through execute().`);
    });
  }

  async #send<Reply>(
    { command, keys }: EncodedCommand,
    writes: boolean,
    buffers = false,
  ): Promise<Reply> {
    const call = this.#backing.dispatcher.send({
      commands: [command],
      keys,
      writes,
      kind: 'plain',
    });
    return decode(await call.reply, buffers) as Reply;
  }
}
