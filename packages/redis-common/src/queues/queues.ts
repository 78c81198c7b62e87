import { BeamstoreError, type Delivery, type QueueEntry, type QueueState } from '@beamstore/core';
import {
  groupNotFound,
  type PeekRequest,
  type QueueChange,
  type TakeRequest,
  wrongType,
} from '@beamstore/core/adapter';
import type { Argument } from '../transport.js';
import type { Dispatcher } from '../wire/dispatcher.js';
import { holdsKey } from './holds.js';
import { DESCRIBE, PEEK, TAKE } from './scripts.js';

export const toId = (id: number) => `${id}-0`;
const fromId = (id: unknown) => Number.parseInt(String(id), 10);

/** The arguments of a change's step in the commit script. */
export function changeArguments(change: QueueChange): (Argument | number)[] {
  switch (change.type) {
    case 'append':
      return [String(change.values.length), ...change.values];
    case 'join':
      return [change.group, change.from];
    case 'leave':
      return [change.group];
    case 'acknowledge':
      return [change.group, String(change.ids.length), ...change.ids.map(toId)];
    case 'hold':
      return [change.group, toId(change.id), change.deliveries, change.hold, change.token ?? 0];
    case 'trim':
      return [String(change.through)];
  }
}

/** Redis's refusals do not name the key as the caller knows it. */
function explaining(key: string, group = ''): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof BeamstoreError)) throw error;
    if (error.code === 'WRONG_TYPE') throw wrongType(key, 'queue');
    throw /\bNOGROUP /.test(error.message) ? groupNotFound(key, group) : error;
  };
}

/** Reads from queues. None of this blocks, so it shares the connections of all other calls. */
export class Queues {
  readonly #dispatcher: Dispatcher;
  readonly #prefix: string;

  constructor(dispatcher: Dispatcher, keyPrefix: string) {
    this.#dispatcher = dispatcher;
    this.#prefix = keyPrefix;
  }

  async take(key: string, request: TakeRequest): Promise<Delivery[]> {
    const { group, limit, hold, claim, token = 0 } = request;
    const name = this.#prefix + key;
    const command = ['EVAL', TAKE, '2', name, holdsKey(name, group), group];
    command.push(String(limit), String(hold), String(token));
    if (claim) command.push('claim');
    const reply = await this.#dispatcher
      .write<unknown[]>(command, name)
      .catch(explaining(key, group));
    return Array.from({ length: reply.length / 3 }, (_, index) => {
      const value = reply[3 * index + 2];
      return {
        id: fromId(reply[3 * index]),
        value: Buffer.isBuffer(value) ? value : undefined,
        deliveries: Number(reply[3 * index + 1]),
      };
    });
  }

  async peek(key: string, { from, limit }: PeekRequest): Promise<QueueEntry[]> {
    const name = this.#prefix + key;
    const reply = await this.#dispatcher
      .read<Buffer[]>(['EVAL', PEEK, '1', name, toId(from), String(limit)], name)
      .catch(explaining(key));
    return Array.from({ length: reply.length / 2 }, (_, index) => ({
      id: fromId(reply[2 * index]),
      value: reply[2 * index + 1] as Buffer,
    }));
  }

  async describe(key: string): Promise<QueueState | undefined> {
    const name = this.#prefix + key;
    const [length, first, last, groups] = await this.#dispatcher
      .read<[unknown?, unknown?, unknown?, unknown[][]?]>(['EVAL', DESCRIBE, '1', name], name)
      .catch(explaining(key));
    return (
      groups && {
        length: Number(length),
        first: Number(first),
        last: Number(last),
        groups: groups.map(([name, position, pending]) => ({
          name: String(name),
          position: Number(position),
          pending: Number(pending),
        })),
      }
    );
  }
}
