import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { BeamstoreError, type IStore } from '@beamstore/core';
import { CallLog } from './call-log.js';
import type { Case, Context, SuiteOptions } from './case.js';
import { reportOf } from './failure-report.js';

async function waitFor(what: string, condition: () => unknown, patience: number): Promise<void> {
  const deadline = performance.now() + patience;
  for (;;) {
    const late = performance.now() > deadline;
    if (await condition()) return;
    if (late) assert.fail(`At most ${patience} ms of waiting for ${what}.`);
    await sleep(5);
  }
}

async function connect<Adapter extends IStore>(first: Adapter, options: SuiteOptions<Adapter>) {
  if (options.connect) return options.connect(first);
  const message = 'The adapter declares shared, so the suite needs the connect option.';
  throw new BeamstoreError('INVALID_ARGUMENT', message);
}

/**
 * Runs a case on an adapter of its own, and removes what it wrote. Gives the capabilities for want
 * of which it did not run. `patience` is how long a case waits for a condition.
 */
export async function runCase<Adapter extends IStore>(
  { name: rule, needs = [], run }: Case<Adapter>,
  options: SuiteOptions<Adapter>,
  patience = 15_000,
): Promise<string[]> {
  const adapter = await options.create();
  const opened = [adapter];
  const id = randomBytes(8).toString('hex');
  const prefix = `suite-${id}:`;
  const named = new Set<string>();
  let other: Promise<Adapter> | undefined;

  const track = (instance: Adapter) => {
    opened.push(instance);
    return instance;
  };
  const log = new CallLog();
  const context: Context<Adapter> = {
    adapter: log.watch(adapter),
    prefix,
    async other() {
      if (!adapter.capabilities.shared) return context.adapter;
      other ??= connect(adapter, options).then((second) => log.watch(track(second)));
      return other;
    },
    async disconnect() {
      await options.disconnect?.(adapter);
    },
    key: (name) => context.loneKey(`{${id}}:${name}`),
    loneKey(name) {
      named.add(prefix + name);
      return prefix + name;
    },
    until: (what, condition) => waitFor(what, condition, patience),
    async pass(ms) {
      if (options.advance) return options.advance(ms);
      // The store's clock is the one that counts, so watch a value expire there.
      const timer = context.key('timer');
      await adapter.set(timer, Buffer.of(0), { ttl: ms });
      await sleep(ms);
      await context.until('a value to expire', async () => !(await adapter.get(timer)));
    },
  };

  const remove = (from: Adapter) =>
    from.capabilities.keys ? from.clear(prefix) : from.deleteMany([...named]);
  const cleanUp = () =>
    remove(adapter).catch(async (error) => {
      if (error?.code !== 'CLOSED') throw error;
      await remove(track(await options.create()));
    });

  try {
    const missing = needs.filter(
      (name) => !(name === 'disconnect' ? options[name] : adapter.capabilities[name]),
    );
    if (missing.length > 0) return missing;
    await run(context).catch(async (failure) => {
      const report = reportOf(failure, rule, log.calls, id);
      // The case's own failure says more than one that follows from it.
      await cleanUp().catch(() => {});
      throw report;
    });
    await cleanUp();
    return [];
  } finally {
    await Promise.all(opened.map((instance) => instance.close()));
  }
}
