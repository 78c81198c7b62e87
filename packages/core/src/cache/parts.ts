import { checkBoolean, checkFunction } from '../arguments.js';
import { KeyedSerial } from '../async/keyed-serial.js';
import { BeamstoreError } from '../errors.js';
import { ValueCodec } from './encoding/codec.js';
import { HookChain } from './hooks.js';
import { L1 } from './local/l1.js';
import { LocalState } from './local/local-state.js';
import { CacheMonitor } from './monitor.js';
import type { CacheOptions } from './options.js';
import { PendingTasks } from './pending-tasks.js';
import { CacheStores } from './stores/stores.js';

const L1_TTL = 5000;

/** What reading, writing and loading are built from. Each of those names the ones that it uses. */
export interface CacheParts {
  readonly clock: () => number;
  readonly monitor: CacheMonitor;
  readonly local: LocalState;
  readonly tasks: PendingTasks;
  readonly codec: ValueCodec;
  readonly hooks: HookChain;
  /** Missing when L1 is the only tier. */
  readonly stores: CacheStores | undefined;
  /** Keeps a key's calls in order until each has been handed to the first store. */
  readonly order: KeyedSerial;
}

export function createParts(options: CacheOptions): CacheParts {
  const { store, l1 = {}, clock = () => Date.now() } = options;
  if (store === undefined && l1 === false) {
    throw new BeamstoreError('INVALID_ARGUMENT', 'A cache without l1 needs a store.');
  }
  const monitor = new CacheMonitor(options.logger);
  const trust = store === undefined ? Infinity : L1_TTL;
  const local = new LocalState(l1 === false ? undefined : new L1(l1, trust, monitor), clock);
  local.enabled = checkBoolean(options.enabled ?? true, 'enabled');
  const shared = {
    clock: checkFunction(clock, 'clock'),
    monitor,
    local,
    tasks: new PendingTasks(),
  };
  return {
    ...shared,
    codec: new ValueCodec(options),
    hooks: new HookChain(),
    stores: store === undefined ? undefined : new CacheStores(options, shared),
    order: new KeyedSerial(),
  };
}
