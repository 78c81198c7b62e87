import { checkFunction } from '../arguments.js';
import { KeyedSerial } from '../async/keyed-serial.js';
import { BeamstoreError } from '../errors.js';
import { Codec } from './encoding/codec.js';
import { Hooks } from './hooks.js';
import { Invalidator } from './invalidator.js';
import { Loads } from './loading/loads.js';
import { L1 } from './local/l1.js';
import { Local } from './local/local.js';
import { Monitor } from './monitor.js';
import type { Scope } from './names/scope.js';
import type { CacheOptions } from './options.js';
import type { Policy } from './policy.js';
import { Reader } from './reader.js';
import { Stores } from './stores/stores.js';
import { Tasks } from './tasks.js';
import { Writer } from './writer.js';

const L1_TTL = 5000;

/** What every part of a cache needs. */
export interface Basics {
  readonly clock: () => number;
  readonly monitor: Monitor;
  readonly local: Local;
  readonly tasks: Tasks;
}

/** What reading, writing and loading are built from. */
export interface Parts extends Basics {
  readonly codec: Codec;
  readonly hooks: Hooks;
  /** Missing when L1 is the only tier. */
  readonly stores: Stores | undefined;
  /** Keeps a key's calls in order until each has been handed to the first store. */
  readonly order: KeyedSerial;
}

/** One namespace of a cache, with its defaults. */
export interface View {
  readonly engine: Engine;
  readonly scope: Scope;
  readonly policy: Policy;
}

function assemble(options: CacheOptions): Parts {
  const { store, l1 = {}, clock = () => Date.now() } = options;
  if (store === undefined && l1 === false) {
    throw new BeamstoreError('INVALID_ARGUMENT', 'A cache without l1 needs a store.');
  }
  const monitor = new Monitor(options.logger);
  const trust = store === undefined ? Infinity : L1_TTL;
  const local = new Local(l1 === false ? undefined : new L1(l1, trust, monitor), clock);
  const basics = { clock: checkFunction(clock, 'clock'), monitor, local, tasks: new Tasks() };
  return {
    ...basics,
    codec: new Codec(options),
    hooks: new Hooks(),
    stores: store === undefined ? undefined : new Stores(options, basics),
    order: new KeyedSerial(),
  };
}

/** The parts that a cache and all of its namespaces share. */
export class Engine {
  readonly parts: Parts;
  readonly reader: Reader;
  readonly writer: Writer;
  readonly invalidator: Invalidator;
  readonly loads: Loads;
  #closing: Promise<void> | undefined;

  constructor(options: CacheOptions) {
    this.parts = assemble(options);
    this.reader = new Reader(this.parts);
    this.writer = new Writer(this.parts);
    this.invalidator = new Invalidator(this.parts, this.writer);
    this.loads = new Loads(this.parts, this.reader);
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    const { tasks, local, stores } = this.parts;
    const finished = tasks.close();
    this.loads.stop();
    local.reset(false);
    await Promise.all([finished, stores?.bus.close()]);
  }
}
