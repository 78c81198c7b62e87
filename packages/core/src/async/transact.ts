import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Guard, Write } from '../contract/commit.js';
import type { IDriver } from '../contract/driver.js';
import { BeamstoreError } from '../errors.js';

/** A commit worked out from what was read. Its guards hold if that is still so. */
export interface Plan<T> {
  guards: Guard[];
  writes: Write[];
  /** Makes the result, once committed. */
  done(replaced: number[]): T;
}

/** Reads and plans. `attempt` counts from 0; a first attempt may rely on what it remembers. */
export type Planner<T> = (attempt: number) => Promise<Plan<T>>;

const FREE_ATTEMPTS = 2;
const SHORTEST_TURN_MS = 2000;
const PATIENCE_MS = 60_000;

/**
 * Plans and commits until the guards hold. Retrying alone would starve a slow planner beside a
 * fast one, so after two losses it takes the turn: a short-lived value at `turnKey` that makes
 * all others wait. Safety rests on the guards alone, so a turn that lapses does no harm.
 */
export async function transact<T>(
  driver: IDriver,
  turnKey: string,
  planner: Planner<T>,
): Promise<T> {
  const deadline = performance.now() + PATIENCE_MS;
  let longest = 0;
  for (let attempt = 0; ; attempt++) {
    const ttl = Math.max(SHORTEST_TURN_MS, 3 * longest);
    const release =
      attempt < FREE_ATTEMPTS ? undefined : await takeTurn(driver, turnKey, ttl, deadline);
    const started = performance.now();
    try {
      const { guards, writes, done } = await planner(attempt);
      const result = await driver.commit({
        guards: release ? guards : [{ key: turnKey, is: 'absent' }, ...guards],
        writes,
      });
      if (result.committed) return done(result.replaced);
      longest = Math.max(longest, performance.now() - started);
    } finally {
      if (release) await release();
    }
  }
}

async function takeTurn(driver: IDriver, key: string, ttl: number, deadline: number) {
  const value = randomBytes(8);
  for (let waits = 1; performance.now() < deadline; waits++) {
    const { committed } = await driver.commit({
      guards: [{ key, is: 'absent' }],
      writes: [{ type: 'set', key, value, ttl }],
    });
    if (committed) {
      const giveBack = { guards: [{ key, is: value }], writes: [{ type: 'delete', key } as const] };
      // If this fails the turn lapses, and the caller's own outcome is the one to report.
      return () => driver.commit(giveBack).catch(() => {});
    }
    await sleep(Math.random() * Math.min(2 * waits, 30));
  }
  throw new BeamstoreError(
    'CONTENDED',
    `Other writers kept this change from being made for ${PATIENCE_MS / 1000} s. Nothing of it was written.`,
  );
}
