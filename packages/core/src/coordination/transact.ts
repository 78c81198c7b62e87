import { setTimeout as sleep } from 'node:timers/promises';
import { KeyedSerial } from '../async/keyed-serial.js';
import type { Guard, Write } from '../contract/commit.js';
import type { IDriver } from '../contract/driver.js';
import { BeamstoreError } from '../errors.js';
import { Lease } from './lease.js';
import { type Committer, makingRoom } from './make-room.js';

/** A commit worked out from what was read. Its guards hold if that is still so. */
export interface Plan<T> {
  guards: Guard[];
  writes: Write[];
  /** As in a commit. */
  makesRoom?: boolean;
  /** Makes the result, once committed. */
  done(replaced: number[]): T;
}

/** Reads and plans. `attempt` counts from 0; a first attempt may rely on what it remembers. */
export type Planner<T> = (attempt: number) => Promise<Plan<T>>;

const FREE_ATTEMPTS = 2;
const TURN_MS = 2000;
const MAX_WAIT_MS = 60_000;

/** Those in this process who want a turn queue here, so that only one of them asks the store. */
const turnQueues = new WeakMap<IDriver, KeyedSerial>();

/**
 * Plans and commits until the guards hold. Retrying alone would starve a slow planner beside a
 * fast one, so after two losses it takes the turn: a lease at `turnKey` that makes all others
 * wait. Safety rests on the guards alone, so a turn that lapses does no harm.
 */
export async function transact<T>(
  driver: IDriver,
  turnKey: string,
  planner: Planner<T>,
): Promise<T> {
  let attempts = 0;
  let committer: Committer = driver;
  async function attempt(extra: Guard[]): Promise<{ result: T } | undefined> {
    const { guards, writes, makesRoom, done } = await planner(attempts++);
    committer = makesRoom ? makingRoom(driver) : driver;
    const outcome = await committer.commit({ guards: [...extra, ...guards], writes });
    return outcome.committed ? { result: done(outcome.replaced) } : undefined;
  }

  while (attempts < FREE_ATTEMPTS) {
    const won = await attempt([{ key: turnKey, is: 'absent' }]);
    if (won) return won.result;
  }
  const queue = turnQueues.get(driver) ?? new KeyedSerial();
  turnQueues.set(driver, queue);
  return queue.run(turnKey, async () => {
    const deadline = performance.now() + MAX_WAIT_MS;
    for (let waits = 1; performance.now() < deadline; waits++) {
      const turn = await Lease.tryAcquire(committer, turnKey, TURN_MS);
      turn?.keepAlive(TURN_MS);
      // If the release fails the turn lapses, and the attempt's own outcome is the one to report.
      const won = turn && (await attempt([]).finally(() => turn.release().catch(() => {})));
      if (won) return won.result;
      await sleep(Math.random() * Math.min(2 * waits, 30));
    }
    throw new BeamstoreError(
      'CONTENDED',
      `Other writers kept this change from being made for ${MAX_WAIT_MS / 1000} s. Nothing of it was written.`,
    );
  });
}
