import { isUtf8 } from 'node:buffer';
import {
  BeamstoreError,
  type Capabilities,
  type CommitResult,
  type CounterState,
  type MapEntry,
} from '@beamstore/core';
import {
  BaseDriver,
  type CommitRequest,
  type IncrementRequest,
  type RangeRequest,
  type Span,
  toMilliseconds,
  wrongType,
} from '@beamstore/core/adapter';
import { Batches } from './batches.js';
import { Channels } from './channels.js';
import { CommitPlan, type Naming } from './commit-plan.js';
import { Connection } from './connection.js';
import { fromMember, toLexRange } from './members.js';
import { INCREMENT, RANGE, ttlArgument } from './scripts.js';
import { Staging } from './staging.js';
import type { RedisDriverOptions } from './target.js';
import type { Argument, Transport } from './transport.js';

const SCAN_COUNT = '1000';

const escapeGlob = (text: string) => text.replace(/[\\*?[\]]/g, '\\$&');

/** Redis does not say which key had the wrong type. */
function blaming(key: string, wanted: 'map' | 'counter'): (error: unknown) => never {
  return (error) => {
    const isWrongType = error instanceof BeamstoreError && error.code === 'WRONG_TYPE';
    throw isWrongType ? wrongType(key, wanted) : error;
  };
}

function rangeCommand(key: string, range: RangeRequest): Argument[] {
  const [min, max] = toLexRange(range);
  const limit = range.limit === Infinity ? '-1' : String(range.limit);
  if (range.offset > 0) {
    const direction = range.reverse ? ['reverse'] : [];
    return ['EVAL', RANGE, '1', key, min, max, String(range.offset), limit, ...direction];
  }
  return range.reverse
    ? ['ZREVRANGEBYLEX', key, max, min, 'LIMIT', '0', limit]
    : ['ZRANGEBYLEX', key, min, max, 'LIMIT', '0', limit];
}

/** The whole contract on Redis, through any client library that has a `Transport`. */
export class RedisDriver extends BaseDriver {
  readonly capabilities: Capabilities = {
    ttl: true,
    keys: true,
    commits: true,
    maps: true,
    counters: true,
    channels: true,
    shared: true,
  };
  readonly #transport: Transport;
  readonly #prefix: string;
  readonly #connection: Connection;
  readonly #batches: Batches;
  readonly #channels: Channels;
  readonly #naming: Naming;

  constructor(transport: Transport, options: RedisDriverOptions = {}) {
    super(options);
    const timeout = toMilliseconds(options.timeout ?? 5000, 'timeout');
    if (timeout === 0) {
      const message = 'timeout must be above zero, or Infinity for no deadline.';
      throw new BeamstoreError('INVALID_ARGUMENT', message);
    }
    const { keyPrefix, clustered, retryDelay } = transport;
    this.#transport = transport;
    this.#prefix = keyPrefix;
    this.#connection = new Connection({
      timeout,
      retryDelay,
      open: (events) => transport.open(events),
    });
    this.#batches = new Batches(this.#connection, clustered);
    this.#channels = new Channels(transport, this.subscribers, timeout);
    this.#naming = {
      keyPrefix,
      staging: new Staging(clustered, timeout),
      channelName: (channel) => this.#channels.nameOf(channel),
    };
  }

  protected doGet(key: string): Promise<Buffer | undefined> {
    return this.#batches.get(this.#prefix + key);
  }

  protected override doGetMany(keys: string[]): Promise<(Buffer | undefined)[]> {
    return this.#batches.getMany(keys.map((key) => this.#prefix + key));
  }

  protected override async doSet(key: string, value: Buffer, ttl: number): Promise<void> {
    const name = this.#prefix + key;
    const args = ['SET', name, value];
    if (ttl !== Infinity) args.push('PX', String(ttl));
    await this.#connection.write(args, name);
  }

  protected override async doDelete(key: string): Promise<boolean> {
    return (await this.doDeleteMany([key])) === 1;
  }

  protected override doDeleteMany(keys: string[]): Promise<number> {
    return this.#batches.deleteMany(keys.map((key) => this.#prefix + key));
  }

  protected async *doKeys(prefix: string): AsyncGenerator<string> {
    const pattern = `${escapeGlob(this.#prefix + prefix)}*`;
    const start = Buffer.byteLength(this.#prefix);
    let cursor = '0';
    do {
      const args = ['SCAN', cursor, 'MATCH', pattern, 'COUNT', SCAN_COUNT];
      const [next, names] = await this.#connection.read<[Buffer, Buffer[]]>(args);
      cursor = next.toString();
      for (const name of names) {
        if (name.length > start && isUtf8(name)) yield name.toString('utf8', start);
      }
    } while (cursor !== '0');
  }

  protected async doTtl(key: string): Promise<number | undefined> {
    const name = this.#prefix + key;
    const left = Number(await this.#connection.read(['PTTL', name], name));
    if (left === -2) return undefined;
    return left === -1 ? Infinity : Math.max(left, 1);
  }

  protected async doRange(key: string, range: RangeRequest): Promise<MapEntry[]> {
    const name = this.#prefix + key;
    const members = await this.#connection
      .read<Buffer[]>(rangeCommand(name, range), name)
      .catch(blaming(key, 'map'));
    const entries = members.map((member) => {
      const entry = fromMember(member);
      if (!entry) throw wrongType(key, 'map');
      return entry;
    });
    // The script goes by rank, lowest first.
    return range.reverse && range.offset > 0 ? entries.reverse() : entries;
  }

  protected doCount(key: string, span: Span): Promise<number> {
    const name = this.#prefix + key;
    return this.#connection
      .read(['ZLEXCOUNT', name, ...toLexRange(span)], name)
      .then(Number, blaming(key, 'map'));
  }

  protected async doCommit(commit: CommitRequest): Promise<CommitResult> {
    const [first] = commit.writes;
    if (first?.type === 'publish' && commit.writes.length === 1 && commit.guards.length === 0) {
      const channel = this.#channels.nameOf(first.channel);
      await this.#connection.write(['PUBLISH', channel, first.message]);
      return { committed: true, replaced: [0] };
    }
    const plan = new CommitPlan(commit, this.#naming);
    const { lifetime } = this.#naming.staging;
    const staged = plan.staged.map(({ key, value }) =>
      this.#connection.write(['SET', key, value, 'PX', lifetime], key),
    );
    const script = this.#connection.write<unknown[]>(plan.command, plan.key);
    const [reply] = await Promise.all([script, ...staged]);
    return plan.result(reply);
  }

  protected async doIncrement(key: string, request: IncrementRequest): Promise<CounterState> {
    const name = this.#prefix + key;
    const { amount, min, max, ttl } = request;
    const args = ['EVAL', INCREMENT, '1', name, `${amount}`, `${min}`, `${max}`, ttlArgument(ttl)];
    const reply = await this.#connection
      .write<unknown[]>(args, name)
      .catch(blaming(key, 'counter'));
    const [applied, found = 0, left = -1] = reply.map(Number);
    return {
      applied: applied === 1,
      value: applied === 1 ? found + amount : found,
      ttl: left < 0 ? Infinity : Math.max(left, 1),
    };
  }

  protected override doListen(channel: string): Promise<void> {
    return this.#channels.listen(channel);
  }

  protected override doUnlisten(channel: string): void {
    this.#channels.unlisten(channel);
  }

  protected override doClose(): void {
    this.#channels.close();
    this.#connection.close();
    this.#transport.close();
  }
}
