import { isUtf8 } from 'node:buffer';
import { EventEmitter } from 'node:events';
import {
  BeamstoreError,
  type Capabilities,
  type CommitResult,
  type CounterState,
  type Delivery,
  type MapEntry,
  type QueueEntry,
  type QueueState,
} from '@beamstore/core';
import {
  BaseDriver,
  type CommitRequest,
  type DecayRequest,
  type IncrementRequest,
  type PeekRequest,
  type RangeRequest,
  type Span,
  type TakeRequest,
  wrongType,
} from '@beamstore/core/adapter';
import { RedisApi } from './api/redis-api.js';
import { RedisChannels } from './channels.js';
import { Commits } from './commits/commits.js';
import { Staging } from './commits/staging.js';
import type { EmitRedisEvent, RedisEvents } from './events.js';
import { KeyBatcher } from './key-batcher.js';
import { fromMember, toLexRange } from './members.js';
import { Queues } from './queues/queues.js';
import { escapeGlob, KeyScanner } from './scan.js';
import { decayRun, toDecayState } from './scripts/decay.js';
import { incrementRun, toCounterState } from './scripts/increment.js';
import { rangeCommand } from './scripts/range.js';
import { ScriptRuns } from './scripts/runs.js';
import { type RedisDriverOptions, toSettings } from './settings.js';
import { ClusterRouter } from './topology/cluster-router.js';
import { PrimaryRouter } from './topology/primary-router.js';
import type { Transport } from './transport.js';
import { Dispatcher } from './wire/dispatcher.js';

type RedisListener<Event extends keyof RedisEvents> = (...details: RedisEvents[Event]) => void;

/** Redis does not say which key had the wrong type. */
function blaming(key: string, wanted: 'map' | 'counter'): (error: unknown) => never {
  return (error) => {
    const isWrongType = error instanceof BeamstoreError && error.code === 'WRONG_TYPE';
    throw isWrongType ? wrongType(key, wanted) : error;
  };
}

/** The whole contract on Redis, through any client library that has a `Transport`. */
export class RedisDriver extends BaseDriver {
  readonly capabilities: Capabilities = {
    ttl: true,
    keys: true,
    commits: true,
    maps: true,
    counters: true,
    decay: true,
    channels: true,
    queues: true,
    queueGuards: true,
    makesRoom: true,
    shared: true,
  };
  /** Redis's own commands, with the same replies through either client. */
  readonly redis: RedisApi;
  readonly #transport: Transport;
  readonly #prefix: string;
  readonly #events = new EventEmitter();
  readonly #dispatcher: Dispatcher;
  readonly #batches: KeyBatcher;
  readonly #channels: RedisChannels;
  readonly #scripts: ScriptRuns;
  readonly #commits: Commits;
  readonly #queues: Queues;
  readonly #scanner: KeyScanner;

  constructor(transport: Transport, options: RedisDriverOptions = {}) {
    super(options);
    const settings = toSettings(options);
    const { keyPrefix, topology } = transport;
    const clustered = topology.kind === 'cluster';
    const context = { transport, settings, emit: this.#emit };
    const router = clustered
      ? new ClusterRouter(context, topology)
      : new PrimaryRouter(context, topology);
    const dispatcher = new Dispatcher(router, settings);
    const naming = { keyPrefix, clustered, staging: new Staging(clustered, settings.timeout) };
    this.#transport = transport;
    this.#prefix = keyPrefix;
    this.#dispatcher = dispatcher;
    this.#batches = new KeyBatcher(dispatcher);
    this.#channels = new RedisChannels(transport, dispatcher, this.subscribers, settings.timeout);
    this.#scripts = new ScriptRuns(dispatcher, clustered);
    this.#commits = new Commits(dispatcher, this.#scripts, naming, (channel) =>
      this.#channels.nameOf(channel),
    );
    this.#queues = new Queues(dispatcher, keyPrefix);
    this.#scanner = new KeyScanner(dispatcher, clustered);
    this.redis = new RedisApi({
      dispatcher,
      keyPrefix,
      scanner: this.#scanner,
      run: (call) => this.run(call),
    });
  }

  /** Whether every primary is connected and ready. It is false until the first call. */
  get isConnected(): boolean {
    return this.#dispatcher.router.connected;
  }

  /** Connects if need be, and resolves once every primary has answered. */
  ping(): Promise<void> {
    return this.run(async () => {
      const ping = (server: string) =>
        this.#dispatcher.send({ commands: [['PING']], server }).reply;
      await Promise.all((await this.#dispatcher.servers()).map(ping));
    });
  }

  /** Calls `listener` on each such event. */
  on<Event extends keyof RedisEvents>(event: Event, listener: RedisListener<Event>): this {
    this.#events.on(event, listener as () => void);
    return this;
  }

  /** Calls `listener` on the next such event. */
  once<Event extends keyof RedisEvents>(event: Event, listener: RedisListener<Event>): this {
    this.#events.once(event, listener as () => void);
    return this;
  }

  /** Removes a listener. */
  off<Event extends keyof RedisEvents>(event: Event, listener: RedisListener<Event>): this {
    this.#events.off(event, listener as () => void);
    return this;
  }

  override close(): Promise<void> {
    this.#dispatcher.unblock();
    return super.close();
  }

  /** The library's own client, for the adapter to hand out under its type. */
  protected nativeClient(): Promise<unknown> {
    return this.run(() => this.#dispatcher.within(this.#transport.native()));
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
    await this.#dispatcher.write(args, name);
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
    for await (const names of this.#scanner.pages(['MATCH', pattern])) {
      for (const name of names) {
        if (name.length > start && isUtf8(name)) yield name.toString('utf8', start);
      }
    }
  }

  protected async doTtl(key: string): Promise<number | undefined> {
    const name = this.#prefix + key;
    const left = Number(await this.#dispatcher.read(['PTTL', name], name));
    if (left === -2) return undefined;
    return left === -1 ? Infinity : Math.max(left, 1);
  }

  protected async doRange(key: string, range: RangeRequest): Promise<MapEntry[]> {
    const name = this.#prefix + key;
    const members = await this.#dispatcher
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
    return this.#dispatcher
      .read(['ZLEXCOUNT', name, ...toLexRange(span)], name)
      .then(Number, blaming(key, 'map'));
  }

  protected doCommit(commit: CommitRequest): Promise<CommitResult> {
    return this.#commits.run(commit);
  }

  protected doIncrement(key: string, request: IncrementRequest): Promise<CounterState> {
    const run = incrementRun(this.#prefix + key, request);
    return this.#scripts.run(run, toCounterState, blaming(key, 'counter'));
  }

  protected override doDecay(key: string, request: DecayRequest): Promise<CounterState> {
    const run = decayRun(this.#prefix + key, request);
    return this.#scripts.run(run, toDecayState, blaming(key, 'counter'));
  }

  protected override doTake(key: string, request: TakeRequest): Promise<Delivery[]> {
    return this.#queues.take(key, request);
  }

  protected override doPeek(key: string, request: PeekRequest): Promise<QueueEntry[]> {
    return this.#queues.peek(key, request);
  }

  protected override doDescribeQueue(key: string): Promise<QueueState | undefined> {
    return this.#queues.describe(key);
  }

  protected override doListen(channel: string): Promise<void> {
    return this.#channels.listen(channel);
  }

  protected override doUnlisten(channel: string): void {
    this.#channels.unlisten(channel);
  }

  protected override doClose(): void {
    this.#channels.close();
    this.#dispatcher.close();
    this.#transport.close();
    this.#emit('end');
  }

  /** Listeners run a moment later, so that one which throws or calls back finds the driver whole. */
  readonly #emit: EmitRedisEvent = (event, ...details) => {
    queueMicrotask(() => {
      if (this.#events.listenerCount(event) > 0) this.#events.emit(event, ...details);
    });
  };
}
