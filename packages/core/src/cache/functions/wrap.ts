import { checkFunction } from '../../arguments.js';
import { BeamstoreError, show } from '../../errors.js';

import { slidLifetime } from '../lifetime.js';
import type { KeyRef } from '../names/scope.js';
import type { LoadOptions } from '../options.js';
import type { CacheParts } from '../parts.js';
import { type Policy, policyFor } from '../policy.js';
import { type PrepareParts, prepare } from '../writer.js';
import { CallPlan, type PlannedCall, type WrapOptions } from './call-plan.js';

type SyncLoadParts = PrepareParts & Pick<CacheParts, 'local' | 'monitor' | 'stores' | 'tasks'>;

/** A function whose results are cached. */
export interface Wrapped<Args extends unknown[], Result> {
  (...args: Args): Result;
  /** The key of the call with these arguments. */
  key(...args: Args): string;
  /** Deletes the result of the call with these arguments. */
  invalidate(...args: Args): Promise<boolean>;
}

interface DeletingCache {
  delete(key: string): Promise<boolean>;
}

const owners = new WeakMap<object, Map<string, unknown>>();

/** Two functions that happen to have one name must not be given each other's results. */
function reserveName(cache: object, fn: { name: string }): void {
  const names = owners.get(cache) ?? new Map<string, unknown>();
  if (fn.name === '' || (names.get(fn.name) ?? fn) !== fn) {
    const why = fn.name ? `Another function named ${show(fn.name)} is wrapped` : 'It has no name';
    const message = `This function needs a name or key option. ${why}.`;
    throw new BeamstoreError('INVALID_ARGUMENT', message);
  }
  owners.set(cache, names.set(fn.name, fn));
}

/** What `wrap` and `wrapSync` share. `run` gets the key, the options and the call to cache. */
export function wrapWith<Args extends unknown[], Result>(
  cache: DeletingCache,
  fn: (...args: Args) => unknown,
  options: WrapOptions<Args>,
  run: (call: { key(): string; options(): LoadOptions; load: PlannedCall['load'] }) => Result,
): Wrapped<Args, Result> {
  checkFunction(fn, 'What is wrapped');
  const plan = new CallPlan(options, 'wrap');
  if (plan.isNameless) reserveName(cache, fn);
  function wrapped(this: unknown, ...args: Args): Result {
    // Planned inside `run`, so that for an async function a bad argument is a rejection.
    let call: PlannedCall | undefined;
    const planned = () => (call ??= plan.callOf(fn.name, fn, this, args));
    return run({
      key: () => planned().key,
      options: () => plan.optionsOf(this, args),
      load: (context) => planned().load(context),
    });
  }
  const key = (...args: Args) => plan.callOf(fn.name, fn, undefined, args).key;
  const invalidate = async (...args: Args) => cache.delete(key(...args));
  return Object.assign(wrapped, { key, invalidate });
}

function timed({ monitor }: SyncLoadParts, { scope, key }: KeyRef, load: () => unknown): unknown {
  const end = monitor.startLoad({ namespace: scope.label, keys: [key] });
  try {
    const value = load();
    end(false);
    return value;
  } catch (error) {
    end(true);
    throw error;
  }
}

/** `getOrSet` on L1 alone, without waiting for anything. */
export function getOrSetSync(
  parts: SyncLoadParts,
  ref: KeyRef,
  load: () => unknown,
  policy: Policy,
) {
  const { local, clock, monitor, hooks, tasks, stores } = parts;
  const { scope, key } = ref;
  tasks.checkOpen();
  // Other processes' invalidations apply to these values too.
  void stores?.channel.listen();
  const now = clock();
  const found = local.l1?.get(ref.id, now);
  if (local.l1 && found && now < found.lifetime.freshUntil) {
    found.lifetime = slidLifetime(found.lifetime, now) ?? found.lifetime;
    local.l1.stats.hits++;
    monitor.hit(scope, key, local.l1.stats, false);
    return hooks.afterGet(found.value.thaw(), scope, key);
  }
  if (local.l1) local.l1.stats.misses++;
  monitor.note('miss', ref);
  const watch = local.watch(ref);
  try {
    const value = timed(parts, ref, load);
    const { item } = prepare(parts, ref, value, policyFor(policy, value));
    if (value !== undefined || policy.negativeTtl > 0) local.fill(ref, item, watch);
    return hooks.afterGet(item.value.thaw(), scope, key);
  } finally {
    local.unwatch(watch);
  }
}
