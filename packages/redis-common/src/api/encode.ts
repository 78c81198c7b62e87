// Checks a user's command. An argument can be a secret, so no message here shows one.

import { isUint8Array } from 'node:util/types';
import { BeamstoreError } from '@beamstore/core';
import type { Argument, Command } from '../transport.js';
import type { RedisCommand } from './types.js';

/** A command that is ready to send. */
export interface EncodedCommand {
  command: Command;
  keys: string[];
  /** For a blocking command, the most milliseconds that it waits. */
  wait: number | undefined;
}

/** These change the state of a connection, or hold it, and the driver's connections are shared. */
const STATEFUL =
  /^(AUTH|HELLO|SELECT|RESET|QUIT|MULTI|EXEC|DISCARD|(UN)?WATCH|[PS]?(UN)?SUBSCRIBE|MONITOR|P?SYNC|REPLCONF|READONLY|READWRITE|ASKING|WAIT(AOF)?|CLIENT (REPLY|TRACKING|CACHING)|SCRIPT DEBUG)( |$)/;
const WAITS_LAST = /^(B[LR]POP|BRPOPLPUSH|BLMOVE|BZPOP(MIN|MAX))$/;
const WAITS_FIRST = /^B[LZ]MPOP$/;

export function refuse(message: string): never {
  throw new BeamstoreError('INVALID_ARGUMENT', message);
}

export function checkList<T>(list: readonly T[], what: string): readonly T[] {
  return Array.isArray(list) ? list : refuse(`${what} must be an array.`);
}

export function checkKey(key: unknown): string {
  if (typeof key === 'string' && key !== '' && key.isWellFormed()) return key;
  return refuse('A key must be a non-empty string without lone surrogates.');
}

function toWord(value: unknown, position: number): Argument {
  if (typeof value === 'string' && value.isWellFormed()) return value;
  if (typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  if (value === Infinity || value === -Infinity) return value > 0 ? '+inf' : '-inf';
  if (isUint8Array(value)) return Buffer.from(value.buffer, value.byteOffset, value.length);
  return refuse(`Word ${position} of the command must be well-formed text, bytes or a number.`);
}

/** Long enough for any keyword, and no copy of a large value. */
const keyword = (word: Argument | undefined) => String(word?.slice(0, 16) ?? '').toUpperCase();

function waitOf(command: Command): number | undefined {
  const name = String(command[0]);
  // Zero is for ever. What is not a number is for Redis to refuse.
  const limit = (word: Argument | undefined, unit: number) =>
    Number(String(word)) > 0 ? Math.ceil(Number(String(word)) * unit) : Infinity;
  if (WAITS_LAST.test(name)) return limit(command.at(-1), 1000);
  if (WAITS_FIRST.test(name)) return limit(command[1], 1000);
  if (name !== 'XREAD' && name !== 'XREADGROUP') return undefined;
  for (let at = 1; at < command.length && keyword(command[at]) !== 'STREAMS'; at++) {
    if (keyword(command[at]) === 'BLOCK') return limit(command[at + 1], 1);
    // A group or a consumer can have any name.
    if (keyword(command[at]) === 'GROUP') at += 2;
  }
  return undefined;
}

export function encode(words: RedisCommand, keyPrefix: string): EncodedCommand {
  const [name] = checkList(words, 'A command');
  if (typeof name !== 'string' || !/^[!-~]+$/.test(name)) {
    refuse(`A command must start with its name, as one word: ['CONFIG', 'GET', 'save'].`);
  }
  const keys: string[] = [];
  const command = Array.from(words, (word, position) => {
    if (position === 0) return name.toUpperCase();
    if (typeof word !== 'object' || word === null || !('key' in word))
      return toWord(word, position);
    keys.push(keyPrefix + checkKey(word.key));
    return keys.at(-1) as string;
  });
  const stateful = STATEFUL.exec(`${command[0]} ${keyword(command[1])}`)?.[1];
  if (stateful) {
    refuse(
      `${stateful} would change a connection that other calls share. Use multi(), subscribe(), the waitForReplicas option or native().`,
    );
  }
  return { command, keys, wait: waitOf(command) };
}
