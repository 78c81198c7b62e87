import { BeamstoreError, type Duration } from '@beamstore/core';
import { type StoreOptions, toMilliseconds } from '@beamstore/core/adapter';

/** Options that both Redis adapters take. */
export interface RedisDriverOptions extends StoreOptions {
  /** How long a command may take, waiting for a connection included. The default is 5000 ms. */
  timeout?: Duration | undefined;
  /** Connections to each server: one for small calls, the rest for large ones. The default is 4. */
  poolSize?: number | undefined;
  /** Blocking commands at once on each server, each on a connection of its own. The default is 32. */
  maxBlocking?: number | undefined;
  /** Calls that may wait for a server that is away. The default is 10,000. */
  maxQueued?: number | undefined;
  /** Replicas that must have a write before it resolves, by `WAIT`. The default is 0. */
  waitForReplicas?: number | undefined;
}

/** Neither client has an option by any of these names. */
export const OPTION_NAMES = [
  'timeout',
  'closeTimeout',
  'poolSize',
  'maxBlocking',
  'maxQueued',
  'waitForReplicas',
] as const;

/** The options, checked and with their defaults. */
export type RedisSettings = Record<Exclude<keyof RedisDriverOptions, 'closeTimeout'>, number>;

export function toSettings(options: RedisDriverOptions): RedisSettings {
  const count = (
    name: Exclude<keyof RedisSettings, 'timeout'>,
    fallback: number,
    least: number,
  ) => {
    const value = options[name] ?? fallback;
    if (Number.isSafeInteger(value) && value >= least) return value;
    const message = `${name} must be a whole number, ${least} or more.`;
    throw new BeamstoreError('INVALID_ARGUMENT', message);
  };
  const timeout = toMilliseconds(options.timeout ?? 5000, 'timeout');
  if (timeout === 0) {
    const message = 'timeout must be above zero, or Infinity for no deadline.';
    throw new BeamstoreError('INVALID_ARGUMENT', message);
  }
  return {
    timeout,
    poolSize: count('poolSize', 4, 1),
    maxBlocking: count('maxBlocking', 32, 1),
    maxQueued: count('maxQueued', 10_000, 0),
    waitForReplicas: count('waitForReplicas', 0, 0),
  };
}
