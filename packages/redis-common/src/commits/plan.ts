import { BeamstoreError, type CommitResult } from '@beamstore/core';
import {
  type CommitRequest,
  type GuardRequest,
  type QueueChange,
  queuesIn,
  wrongType,
} from '@beamstore/core/adapter';
import { toLexRange, toMember } from '../members.js';
import { holdsKey } from '../queues/holds.js';
import { changeArguments, toId } from '../queues/queues.js';
import { ttlArgument } from '../scripts/lua.js';
import { numberAt, type Run, type ScriptReply } from '../scripts/shared-eval.js';
import { neighbourOf } from '../topology/slots.js';
import type { Argument, Command } from '../transport.js';
import { type Action, commitScript, OVERHEAD, PART } from './script.js';
import type { Staging } from './staging.js';
import { type Put, type Step, toSteps } from './steps.js';

/** How a commit's keys are named in Redis. */
export interface KeyNaming {
  keyPrefix: string;
  clustered: boolean;
  staging: Staging;
}

/** A channel's name in Redis, and what to publish there. */
export type ChannelMessage = [name: string, bytes: Buffer];

const GROWING = PART.set | PART.move | PART.put | PART.append;
const HEADER = [0, 0, 0, 0, 0, 0];

const isOnEntry = ({ entry }: GuardRequest) => entry !== undefined;

/** Whether a commit starts as those that free memory do: by taking away, or by a known overwrite. */
function mayShrink(first: Step, guards: GuardRequest[]): boolean {
  if (first.type === 'one') return first.write.type !== 'set';
  const { field } = first.puts[0] as Put;
  return guards.some(
    (guard) => guard.key === first.key && guard.is !== 'absent' && guard.field?.equals(field),
  );
}

/**
 * Redis checks for room at a script's first write, and only if that could take some. This is the
 * part that a growing commit needs besides.
 */
function roomCheck(first: Step, guards: GuardRequest[], hasQueues: boolean): number {
  if (!hasQueues) return mayShrink(first, guards) ? PART.weighed : 0;
  if (first.type === 'puts' || first.write.type === 'set') return 0;
  // An entry that moves from a map to a queue takes no more room, and can then be worked off.
  const { type, key } = first.write;
  if (type === 'remove' && guards.some((guard) => guard.key === key && guard.is !== 'absent'))
    return 0;
  const change = first.write.type === 'queue' && first.write.change.type;
  // An acknowledgement takes the rest in with it, or a queue that filled the server could not drain.
  return change === 'append' || change === 'acknowledge' ? 0 : PART.refusedIfFull;
}

/** One commit as a run of the commit script, and the meaning of its reply. */
export class CommitPlan implements Run {
  readonly script: string;
  readonly order: string[];
  keys: Argument[] = [];
  readonly args: (Argument | number)[] = HEADER.slice();
  /** The SET of each staged value. */
  before: Command[] | undefined;
  readonly #commit: CommitRequest;
  readonly #naming: KeyNaming;
  readonly #messages: ChannelMessage[];
  readonly #replaced: number[];
  /** The index of the write at each position that the script reports on. */
  readonly #positions: number[] = [];
  #parts = 0;
  #growth = 0;

  constructor(
    commit: CommitRequest,
    messages: ChannelMessage[],
    order: string[],
    naming: KeyNaming,
  ) {
    const { guards, writes, maps } = commit;
    const { args } = this;
    this.order = order;
    this.#commit = commit;
    this.#naming = naming;
    this.#messages = messages;
    this.#replaced = writes.map(() => 0);
    const steps = toSteps(writes, this.#replaced);

    for (const map of maps) this.#add(map, PART.maps);
    if (writes.some(({ type }) => type === 'queue') || guards.some(isOnEntry))
      for (const queue of queuesIn(writes, guards)) this.#add(queue, PART.maps);
    const typed = this.keys.length;
    for (const guard of guards) this.#addGuard(guard);
    if (naming.clustered) this.#waitOutMigration(steps);
    const guarded = this.keys.length - typed;
    for (const [name, bytes] of messages) args.push(name, bytes);
    if (messages.length > 0) this.#parts |= PART.messages;
    for (const step of steps) this.#addStep(step);
    if (this.#parts & GROWING)
      this.#parts |= commit.makesRoom
        ? PART.takenIfFull
        : roomCheck(steps[0] as Step, guards, typed > maps.size);

    if (this.before) this.keys = this.before.map((set) => set[1] as Argument).concat(this.keys);
    args[0] = this.before?.length ?? 0;
    args[1] = typed;
    args[2] = maps.size;
    args[3] = guarded;
    args[4] = messages.length;
    args[5] = this.#parts & PART.weighed ? this.#growth : 0;
    this.script = commitScript(this.#parts);
  }

  /** Reads the script's reply. */
  result(reply: ScriptReply): CommitResult {
    if (Array.isArray(reply)) return this.#refusal(String(reply[0]), Number(reply[1]), reply[2]);
    for (let nth = 0; nth < reply.length / 8; nth += 2)
      this.#replaced[this.#positions[numberAt(reply, nth)] as number] = numberAt(reply, nth + 1);
    return { committed: true, replaced: this.#replaced };
  }

  #refusal(why: string, index: number, command: unknown): CommitResult {
    const { maps, writes, guards } = this.#commit;
    switch (why) {
      case 'guard':
        return { committed: false, failedGuard: index };
      case 'type': {
        const key = [...maps, ...queuesIn(writes, guards)][index] as string;
        throw wrongType(key, index < maps.size ? 'map' : 'queue');
      }
      case 'channel': {
        const name = JSON.stringify(this.#messages[index]?.[0]);
        const message = `The Redis user may not publish to ${name}, so nothing was written.`;
        throw new BeamstoreError('AUTH_FAILED', message);
      }
      case 'command': {
        const message = `The Redis user may not run ${command}, so nothing was written.`;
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

  #add(key: string, part: number): void {
    this.keys.push(this.#naming.keyPrefix + key);
    this.#parts |= part;
  }

  #addGuard({ key, field, entry, is }: GuardRequest): void {
    this.#add(key, PART.guards);
    if (entry !== undefined) {
      this.#parts |= PART.entryGuards;
      if (typeof is === 'string') this.args.push('queue', '', toId(entry), is);
      else this.args.push('queue', is, toId(entry), '');
    } else if (typeof is === 'string') this.args.push(is, field ? toMember(field) : '');
    else if (field) this.args.push('entry', toMember(field, is));
    else this.args.push('value', is);
  }

  /**
   * In a slot that is being moved, Redis stops a script that comes back to a key which has gone
   * meanwhile. A guard on a key that never exists makes it answer TRYAGAIN at the start instead.
   */
  #waitOutMigration([first, second]: Step[]): void {
    if (!first || !second) return;
    const { key } = first.type === 'puts' ? first : first.write;
    this.keys.push(neighbourOf(this.#naming.keyPrefix + key));
    this.args.push('absent', '');
    this.#parts |= PART.guards;
  }

  #act(key: string, action: Action, first: Argument | number): void {
    this.#add(key, PART[action]);
    this.args.push(action, first);
  }

  #addStep(step: Step): void {
    const { args } = this;
    if (step.type === 'puts') {
      this.#act(step.key, 'put', step.puts.length);
      for (const { index, field, value } of step.puts) {
        this.#positions.push(index);
        const member = toMember(field, value);
        args.push(member);
        this.#growth += OVERHEAD + member.length;
      }
      return;
    }
    const { index, write } = step;
    this.#positions.push(index);
    if (write.type === 'set') this.#addSet(write.key, write.value, ttlArgument(write.ttl));
    else if (write.type === 'delete') this.#act(write.key, 'delete', 0);
    else if (write.type === 'expire') this.#act(write.key, 'expire', ttlArgument(write.ttl));
    else if (write.type === 'queue') this.#addQueueChange(write.key, write.change);
    else {
      const [min, max] = toLexRange(write.span);
      this.#act(write.key, 'remove', min as Argument);
      args.push(max as Argument);
    }
  }

  #addQueueChange(key: string, change: QueueChange): void {
    if ('group' in change) {
      this.keys.push(holdsKey(this.#naming.keyPrefix + key, change.group));
      this.args.push('holds', 0);
      this.#parts |= PART.holds;
    }
    const [first, ...rest] = changeArguments(change);
    this.#act(key, change.type, first as Argument);
    this.args.push(...rest);
  }

  #addSet(key: string, value: Buffer, ttl: string): void {
    const { staging, keyPrefix } = this.#naming;
    // A full server would refuse the SET that stages it.
    const stagingKey = this.#commit.makesRoom ? undefined : staging.keyFor(keyPrefix + key, value);
    this.#growth += OVERHEAD + key.length + value.length;
    this.#act(key, stagingKey ? 'move' : 'set', ttl);
    if (!stagingKey) this.args.push(value);
    else {
      this.before ??= [];
      this.before.push(['SET', stagingKey, value, 'PX', staging.lifetime]);
    }
  }
}
