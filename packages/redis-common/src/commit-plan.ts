import { BeamstoreError, type CommitResult } from '@beamstore/core';
import {
  type CommitRequest,
  type GuardRequest,
  type QueueChange,
  queuesIn,
  wrongType,
} from '@beamstore/core/adapter';
import { toLexRange, toMember } from './members.js';
import { changeArguments } from './queues/queues.js';
import { queueCommitScript } from './queues/scripts.js';
import type { Run } from './script-runs.js';
import { COMMIT, OVERHEAD, ttlArgument, WEIGHED_COMMIT } from './scripts.js';
import type { Staging } from './staging.js';
import { type Put, type Step, toSteps } from './steps.js';
import { neighbourOf } from './topology/slots.js';
import type { Argument, Command } from './transport.js';

/** How a commit's keys are named in Redis. */
export interface Naming {
  keyPrefix: string;
  clustered: boolean;
  staging: Staging;
}

/** A channel's name in Redis, and what to publish there. */
export type Message = [name: string, bytes: Buffer];

/** The commands that the script runs for each step, each with its number of arguments. */
const NEEDS = {
  set: ['SETNX2', 'SET2', 'EXISTS1'],
  move: ['EXISTS1', 'RENAME2', 'PERSIST1', 'PEXPIRE2'],
  expire: ['EXISTS1', 'PERSIST1', 'PEXPIRE2'],
  put: ['ZRANGEBYLEX3', 'ZADD3', 'ZREM2'],
  remove: ['ZREMRANGEBYLEX3'],
  delete: ['UNLINK1'],
};

type Action = keyof typeof NEEDS | QueueChange['type'];

const isOnQueue = (action: Action): action is QueueChange['type'] => !(action in NEEDS);

const grows = (action?: Action) =>
  action === 'set' || action === 'move' || action === 'put' || action === 'append';

/** Whether a commit starts as those that free memory do: by taking away, or by a known overwrite. */
function mayShrink(first: Step, guards: GuardRequest[]): boolean {
  if (first.type === 'one') return first.write.type !== 'set';
  const { field } = first.puts[0] as Put;
  return guards.some(
    (guard) => guard.key === first.key && guard.is !== 'absent' && guard.field?.equals(field),
  );
}

function guardArguments({ field, is }: GuardRequest): [test: string, bytes: Argument] {
  if (typeof is === 'string') return [is, field ? toMember(field) : ''];
  return field ? ['entry', toMember(field, is)] : ['value', is];
}

/** One commit as a call of the `COMMIT` script, and the meaning of its reply. */
export class CommitPlan {
  readonly #run: Omit<Run, 'order'>;
  /** The SET of each staged value. */
  readonly #staged: Command[] = [];
  readonly #naming: Naming;
  readonly #maps: string[];
  readonly #queues: string[];
  readonly #messages: Message[];
  readonly #stagingKeys: Buffer[] = [];
  readonly #keys: Argument[] = [];
  readonly #args: Argument[] = [];
  readonly #actions = new Set<Action>();
  readonly #replaced: number[];
  /** The index of the write at each position that the script reports on. */
  readonly #positions: number[] = [];
  #growth = 0;

  constructor({ guards, writes, maps }: CommitRequest, messages: Message[], naming: Naming) {
    this.#naming = naming;
    this.#maps = [...maps];
    this.#queues = [...queuesIn(writes)];
    this.#messages = messages;
    this.#replaced = writes.map(() => 0);
    const steps = toSteps(writes, this.#replaced);

    for (const map of maps) this.#add(map);
    for (const queue of this.#queues) this.#add(queue);
    for (const guard of guards) this.#add(guard.key, ...guardArguments(guard));
    const guardCount = guards.length + (naming.clustered ? this.#waitOutMigration(steps) : 0);
    for (const message of messages) this.#args.push(...message);
    for (const step of steps) this.#addStep(step);
    const queues = this.#queues.length;
    if (queues > 0) this.#args.push(String(queues));

    const actions = [...this.#actions];
    // Redis checks for room at a script's first write, and only if that could take some.
    const isChecked =
      actions.some(grows) &&
      (queues > 0 ? !grows(actions[0]) : mayShrink(steps[0] as Step, guards));
    const plain = isChecked ? WEIGHED_COMMIT : COMMIT;
    const script = queues > 0 ? queueCommitScript(actions.filter(isOnQueue)) : plain;
    const counts = [this.#stagingKeys.length, maps.size + queues, guardCount, messages.length].map(
      String,
    );
    const keys = (this.#stagingKeys as Argument[]).concat(this.#keys);
    const needs = new Set(actions.flatMap((action) => (isOnQueue(action) ? [] : NEEDS[action])));
    const checks = [[...needs].join(''), isChecked ? String(this.#growth) : ''];
    this.#run = {
      script,
      keys,
      args: (counts as Argument[]).concat(checks, this.#args),
      frees: !actions.some(grows),
    };
  }

  toRun(order: string[]): Run {
    const { script, keys, args, frees } = this.#run;
    return { script, keys, args, frees, order, before: this.#staged };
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
        throw index < this.#maps.length
          ? wrongType(this.#maps[index] as string, 'map')
          : wrongType(this.#queues[index - this.#maps.length] as string, 'queue');
      case 'channel': {
        const name = JSON.stringify(this.#messages[index]?.[0]);
        const message = `The Redis user may not publish to ${name}, so nothing was written.`;
        throw new BeamstoreError('AUTH_FAILED', message);
      }
      case 'command': {
        const message = `The Redis user may not run ${rest[1]}, so nothing was written.`;
        throw new BeamstoreError('AUTH_FAILED', message);
      }
      case 'memory':
        throw new BeamstoreError('STORE_FULL', 'Redis is at maxmemory, so nothing was written.');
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

  /**
   * In a slot that is being moved, Redis stops a script that comes back to a key which has gone
   * meanwhile. A guard on a key that never exists makes it answer TRYAGAIN at the start instead.
   * Gives the number of guards added.
   */
  #waitOutMigration([first, second]: Step[]): number {
    if (!first || !second) return 0;
    const { key } = first.type === 'puts' ? first : first.write;
    this.#keys.push(neighbourOf(this.#naming.keyPrefix + key));
    this.#args.push('absent', '');
    return 1;
  }

  #act(key: string, action: Action, ...args: Argument[]): void {
    this.#actions.add(action);
    this.#add(key, action, ...args);
  }

  #addStep(step: Step): void {
    if (step.type === 'puts') {
      this.#act(step.key, 'put', String(step.puts.length));
      for (const { index, field, value } of step.puts) {
        this.#positions.push(index);
        const member = toMember(field, value);
        this.#args.push(member);
        this.#growth += OVERHEAD + member.length;
      }
      return;
    }
    const { index, write } = step;
    this.#positions.push(index);
    if (write.type === 'set') this.#addSet(write.key, write.value, ttlArgument(write.ttl));
    else if (write.type === 'expire') this.#act(write.key, 'expire', ttlArgument(write.ttl));
    else if (write.type === 'remove') this.#act(write.key, 'remove', ...toLexRange(write.span));
    else if (write.type === 'delete') this.#act(write.key, 'delete', '');
    else this.#act(write.key, write.change.type, ...changeArguments(write.change));
  }

  #addSet(key: string, value: Buffer, ttl: string): void {
    const { staging, keyPrefix } = this.#naming;
    const stagingKey = staging.keyFor(keyPrefix + key, value);
    this.#growth += OVERHEAD + key.length + value.length;
    if (stagingKey) {
      this.#stagingKeys.push(stagingKey);
      this.#staged.push(['SET', stagingKey, value, 'PX', staging.lifetime]);
      this.#act(key, 'move', ttl);
    } else this.#act(key, 'set', ttl, value);
  }
}
