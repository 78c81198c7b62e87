import { BeamstoreError, type CommitResult } from '@beamstore/core';
import { type CommitRequest, type GuardRequest, wrongType } from '@beamstore/core/adapter';
import { toLexRange, toMember } from './members.js';
import { COMMIT, ttlArgument } from './scripts.js';
import type { Staging } from './staging.js';
import { type Step, toSteps } from './steps.js';
import type { Argument } from './transport.js';

/** How a commit's keys and channels are named in Redis. */
export interface Naming {
  keyPrefix: string;
  staging: Staging;
  channelName(channel: string): string;
}

function guardArguments({ field, is }: GuardRequest): [test: string, bytes: Argument] {
  if (typeof is === 'string') return [is, field ? toMember(field) : ''];
  return field ? ['entry', toMember(field, is)] : ['value', is];
}

/** One commit as a call of the `COMMIT` script, and the meaning of its reply. */
export class CommitPlan {
  /** Values to set just before the script runs. */
  readonly staged: { key: Buffer; value: Buffer }[] = [];
  readonly command: Argument[];
  /** A key in the commit's partition. */
  readonly key: string | undefined;
  readonly #naming: Naming;
  readonly #maps: string[];
  readonly #channels: string[] = [];
  readonly #keys: string[] = [];
  readonly #args: Argument[] = [];
  readonly #replaced: number[];
  /** The index of the write at each position that the script reports on. */
  readonly #positions: number[] = [];

  constructor({ guards, writes, maps }: CommitRequest, naming: Naming) {
    this.#naming = naming;
    this.#maps = [...maps];
    this.#replaced = writes.map(() => 0);

    for (const map of maps) this.#add(map);
    for (const guard of guards) this.#add(guard.key, ...guardArguments(guard));
    for (const write of writes) {
      if (write.type !== 'publish') continue;
      this.#channels.push(write.channel);
      this.#args.push(naming.channelName(write.channel), write.message);
    }
    for (const step of toSteps(writes, this.#replaced)) this.#addStep(step);

    const stagingKeys = this.staged.map(({ key }) => key);
    const counts = [stagingKeys.length, maps.size, guards.length, this.#channels.length];
    const head: Argument[] = ['EVAL', COMMIT, String(stagingKeys.length + this.#keys.length)];
    this.command = head.concat(stagingKeys, this.#keys, counts.map(String), this.#args);
    this.key = this.#keys[0];
  }

  /** Reads the script's reply. */
  result([outcome, ...rest]: unknown[]): CommitResult {
    const numbers = rest.map(Number);
    const [index = 0] = numbers;
    switch (String(outcome)) {
      case 'done':
        for (let i = 0; i < numbers.length; i += 2) {
          const write = this.#positions[numbers[i] as number] as number;
          this.#replaced[write] = numbers[i + 1] as number;
        }
        return { committed: true, replaced: this.#replaced };
      case 'guard':
        return { committed: false, failedGuard: index };
      case 'type':
        throw wrongType(this.#maps[index] as string, 'map');
      case 'channel': {
        const name = JSON.stringify(this.#naming.channelName(this.#channels[index] as string));
        const message = `The Redis user may not publish to ${name}, so nothing was written.`;
        throw new BeamstoreError('AUTH_FAILED', message);
      }
      default:
        throw new BeamstoreError(
          'STORE_FAILED',
          'Redis evicted or lost a large value before its commit ran, so nothing was written.',
        );
    }
  }

  #add(key: string, ...args: Argument[]): void {
    this.#keys.push(this.#naming.keyPrefix + key);
    this.#args.push(...args);
  }

  #addStep(step: Step): void {
    if (step.type === 'puts') {
      this.#add(step.key, 'put', String(step.puts.length));
      for (const { index, field, value } of step.puts) {
        this.#positions.push(index);
        this.#args.push(toMember(field, value));
      }
      return;
    }
    const { index, write } = step;
    this.#positions.push(index);
    if (write.type === 'set') this.#addSet(write.key, write.value, ttlArgument(write.ttl));
    else if (write.type === 'expire') this.#add(write.key, 'expire', ttlArgument(write.ttl));
    else if (write.type === 'remove') this.#add(write.key, 'remove', ...toLexRange(write.span));
    else this.#add(write.key, 'delete', '');
  }

  #addSet(key: string, value: Buffer, ttl: string): void {
    const { staging, keyPrefix } = this.#naming;
    const stagingKey = staging.keyFor(keyPrefix + key, value);
    if (stagingKey) {
      this.staged.push({ key: stagingKey, value });
      this.#add(key, 'move', ttl);
    } else this.#add(key, 'set', ttl, value);
  }
}
