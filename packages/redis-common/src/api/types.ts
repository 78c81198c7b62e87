import type { Duration } from '@beamstore/core';

/** What can be sent to Redis. Text goes as UTF-8, and numbers as their digits. */
export type RedisValue = string | Uint8Array | number | bigint;

/** A word of a command. `{ key }` marks a key: it gets the client's prefix, and picks the server. */
export type RedisArgument = RedisValue | { readonly key: string };

/** A command's name, then its arguments. */
export type RedisCommand = readonly RedisArgument[];

/** A reply as RESP2 has it. An integer is a `bigint` only where a number would round it. */
export type RedisReply<Text = string> = Text | number | bigint | null | RedisReply<Text>[];

/** How to read replies. */
export interface RedisReplyOptions {
  /** Give strings as buffers rather than as UTF-8 text. */
  buffers?: boolean | undefined;
}

/** How to run one command. */
export interface RedisExecuteOptions extends RedisReplyOptions {
  /** Ends the wait of a blocking command, and keeps any other from starting. */
  signal?: AbortSignal | undefined;
}

/** Runs a Lua script on these keys and arguments. */
export type RedisScript<Reply = RedisReply> = (
  keys?: readonly string[],
  args?: readonly RedisValue[],
  options?: RedisReplyOptions,
) => Promise<Reply>;

/** Which keys to list. */
export interface RedisScanOptions {
  /** A glob pattern, for what follows the client's prefix. */
  match?: string | undefined;
  /** A type as `TYPE` names it, such as `hash`. */
  type?: string | undefined;
}

/** How to set a string. */
export interface RedisSetOptions {
  /** By default it stays. */
  ttl?: Duration | undefined;
  /** Set it only if the key is so. */
  only?: 'absent' | 'present' | undefined;
}
