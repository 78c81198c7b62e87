import type { Duration } from '@beamstore/core';
import { checkOptions, toMilliseconds } from '@beamstore/core/adapter';
import { countSlices, readSlices } from '../slices.js';
import { checkList, encode, refuse } from './encode.js';
import { RawCommands } from './raw-commands.js';
import type { RedisSetOptions, RedisValue } from './types.js';

const CONDITIONS = { absent: 'NX', present: 'XX' };

const marked = (keys: string[]) => keys.map((key) => ({ key }));
const toScore = (text: string) => Number(text.replace('inf', 'Infinity'));

/** A user's object that happens to have a `key` is not a key. `encode` refuses the `null`. */
const asValue = (value: unknown) => ('key' in Object(value) ? null : value) as RedisValue;

function pairsOf(flat: string[]): [string, string][] {
  return Array.from({ length: flat.length / 2 }, (_, i) => flat.slice(2 * i, 2 * i + 2) as never);
}

function entriesOf<T>(record: Readonly<Record<string, T>>): [string, T][] {
  const isPlain = Object.prototype.toString.call(record) === '[object Object]';
  return isPlain ? Object.entries(record) : refuse('Give a plain object of names and values.');
}

function toLifetime(ttl: Duration): number {
  return toMilliseconds(ttl, 'ttl') || refuse('ttl must be above zero.');
}

/**
 * Redis's own commands, alike through both clients. The helpers give text; for bytes, or for any
 * other command, use `execute`. Those that take many keys work across a Cluster, and are not atomic.
 */
export class RedisApi extends RawCommands {
  /** The string at a key. */
  get(key: string): Promise<string | null> {
    return this.#read('GET', key);
  }

  /** Sets a string, and says whether it did: `only` can stop it. */
  async set(key: string, value: RedisValue, options: RedisSetOptions = {}): Promise<boolean> {
    const { ttl = Infinity, only } = checkOptions(options, ['ttl', 'only'], 'set');
    if (only !== undefined && !Object.hasOwn(CONDITIONS, only)) {
      refuse(`only must be 'absent' or 'present'.`);
    }
    const expiry = ttl === Infinity ? [] : ['PX', toLifetime(ttl)];
    const condition = only ? [CONDITIONS[only]] : [];
    return (await this.#write('SET', key, [value, ...expiry, ...condition])) !== null;
  }

  /** The strings at these keys, in their order. */
  async mget(keys: readonly string[]): Promise<(string | null)[]> {
    return readSlices(this.slice(keys), (slice) =>
      this.call('read', ['MGET', ...marked(slice.keys)]),
    );
  }

  /** Sets a string at each key. If one is invalid, none is set. */
  async mset(values: Readonly<Record<string, RedisValue>>): Promise<void> {
    const commands = this.slice(entriesOf(values).map(([key]) => key)).map(({ keys }) => [
      'MSET',
      ...keys.flatMap((key) => [{ key }, asValue(values[key])]),
    ]);
    for (const command of commands) encode(command, '');
    await Promise.all(commands.map((command) => this.call('write', command)));
  }

  /** Adds to an integer, and gives the sum. It is a `bigint` only where a number would round it. */
  incr(key: string, by: number | bigint = 1): Promise<number | bigint> {
    return this.#write('INCRBY', key, [by]);
  }

  /** Removes keys, and says how many existed. */
  async del(keys: readonly string[]): Promise<number> {
    return countSlices(this.slice(keys), (slice) =>
      this.call('write', ['UNLINK', ...marked(slice.keys)]),
    );
  }

  /** Whether a key holds anything. */
  async exists(key: string): Promise<boolean> {
    return (await this.#read('EXISTS', key)) === 1;
  }

  /** Gives a key a new TTL, or none with `Infinity`. Says whether that changed anything. */
  async expire(key: string, ttl: Duration): Promise<boolean> {
    const reply =
      ttl === Infinity
        ? this.#write('PERSIST', key)
        : this.#write('PEXPIRE', key, [toLifetime(ttl)]);
    return (await reply) === 1;
  }

  /** Milliseconds left; `Infinity` without a TTL; `null` when the key holds nothing. */
  async ttl(key: string): Promise<number | null> {
    const left = await this.#read<number>('PTTL', key);
    if (left === -2) return null;
    return left === -1 ? Infinity : Number(left);
  }

  /** One field of a hash. */
  hget(key: string, field: string): Promise<string | null> {
    return this.#read('HGET', key, [field]);
  }

  /** All fields of a hash. A missing one is empty. */
  async hgetall(key: string): Promise<Record<string, string>> {
    return Object.fromEntries(pairsOf(await this.#read('HGETALL', key)));
  }

  /** Sets fields of a hash, and says how many are new. */
  async hset(key: string, fields: Readonly<Record<string, RedisValue>>): Promise<number> {
    return this.#change('HSET', key, entriesOf(fields).flat());
  }

  /** Removes fields of a hash, and says how many existed. */
  hdel(key: string, fields: readonly string[]): Promise<number> {
    return this.#change('HDEL', key, fields);
  }

  /** Adds to an integer in a hash, as `incr` does. */
  hincr(key: string, field: string, by: number | bigint = 1): Promise<number | bigint> {
    return this.#write('HINCRBY', key, [field, by]);
  }

  /** Adds each value at the head of a list, and gives the list's length. */
  lpush(key: string, values: readonly RedisValue[]): Promise<number> {
    return this.#change('LPUSH', key, values, () => this.llen(key));
  }

  /** Adds each value at the tail of a list, and gives the list's length. */
  rpush(key: string, values: readonly RedisValue[]): Promise<number> {
    return this.#change('RPUSH', key, values, () => this.llen(key));
  }

  /** Takes the head of a list. */
  lpop(key: string): Promise<string | null> {
    return this.#write('LPOP', key);
  }

  /** Takes the tail of a list. */
  rpop(key: string): Promise<string | null> {
    return this.#write('RPOP', key);
  }

  /** A list's values between two positions, both included. Negative ones count from the tail. */
  lrange(key: string, start = 0, stop = -1): Promise<string[]> {
    return this.#read('LRANGE', key, [start, stop]);
  }

  /** The length of a list. */
  llen(key: string): Promise<number> {
    return this.#read('LLEN', key);
  }

  /** Adds members to a set, and says how many are new. */
  sadd(key: string, members: readonly RedisValue[]): Promise<number> {
    return this.#change('SADD', key, members);
  }

  /** Removes members of a set, and says how many existed. */
  srem(key: string, members: readonly RedisValue[]): Promise<number> {
    return this.#change('SREM', key, members);
  }

  /** A set's members, in no fixed order. */
  smembers(key: string): Promise<string[]> {
    return this.#read('SMEMBERS', key);
  }

  /** Whether a set has this member. */
  async sismember(key: string, member: RedisValue): Promise<boolean> {
    return (await this.#read('SISMEMBER', key, [member])) === 1;
  }

  /** The size of a set. */
  scard(key: string): Promise<number> {
    return this.#read('SCARD', key);
  }

  /** Gives members of a sorted set these scores, and says how many are new. */
  async zadd(key: string, scores: Readonly<Record<string, number>>): Promise<number> {
    return this.#change(
      'ZADD',
      key,
      entriesOf(scores).flatMap(([member, score]) => [score, member]),
    );
  }

  /** Removes members of a sorted set, and says how many existed. */
  zrem(key: string, members: readonly RedisValue[]): Promise<number> {
    return this.#change('ZREM', key, members);
  }

  /** Adds to a member's score, and gives the sum. */
  async zincr(key: string, member: RedisValue, by = 1): Promise<number> {
    return toScore(await this.#write('ZINCRBY', key, [by, member]));
  }

  /** A member's score. */
  async zscore(key: string, member: RedisValue): Promise<number | null> {
    const score = await this.#read<string | null>('ZSCORE', key, [member]);
    return score === null ? null : toScore(score);
  }

  /** The members between two ranks, both included, from the lowest score up. */
  zrange(key: string, start = 0, stop = -1): Promise<{ member: string; score: number }[]> {
    return this.#ranked('ZRANGE', key, [start, stop]);
  }

  /** The members between two ranks, both included, from the highest score down. */
  zrevrange(key: string, start = 0, stop = -1): Promise<{ member: string; score: number }[]> {
    return this.#ranked('ZREVRANGE', key, [start, stop]);
  }

  /** The size of a sorted set. */
  zcard(key: string): Promise<number> {
    return this.#read('ZCARD', key);
  }

  #read<Reply>(name: string, key: string, args: readonly RedisValue[] = []): Promise<Reply> {
    return this.call('read', [name, { key }, ...args.map(asValue)]);
  }

  #write<Reply>(name: string, key: string, args: readonly RedisValue[] = []): Promise<Reply> {
    return this.call('write', [name, { key }, ...args.map(asValue)]);
  }

  /** Redis takes an empty list of items for a mistake. */
  async #change(name: string, key: string, items: readonly RedisValue[], withNone = async () => 0) {
    return checkList(items, 'The items').length > 0
      ? this.#write<number>(name, key, items)
      : withNone();
  }

  async #ranked(name: string, key: string, ranks: number[]) {
    const flat = await this.#read<string[]>(name, key, [...ranks, 'WITHSCORES']);
    return pairsOf(flat).map(([member, score]) => ({ member, score: toScore(score) }));
  }
}
