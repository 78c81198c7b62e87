import { isUtf8 } from 'node:buffer';
import { BeamstoreError } from '@beamstore/core';
import { checkOptions } from '@beamstore/core/adapter';
import { OPTION_NAMES, type RedisDriverOptions } from './settings.js';
import { isTagged } from './topology/slots.js';
import type { Address, SeedServers } from './transport.js';
import { type GroupUrl, parseRedisUrl, type RedisUrl, type ServerUrl } from './url/parse-url.js';

/** An adapter's constructor arguments, sorted out. */
export interface RedisTarget {
  /** The user's own client, of any library. */
  client?: object | undefined;
  /** Without a client, the options to make one with. */
  clientOptions: Record<string, unknown>;
  /** What the URL of one server said. */
  server?: ServerUrl | undefined;
  /** What a Cluster or Sentinel URL said. */
  group?: GroupUrl | undefined;
  /** What is meant for the driver. */
  options: RedisDriverOptions;
}

/** Parses a URL, and warns of the parameters that it has no use for. */
export function readUrl(text: unknown): RedisUrl {
  const url = parseRedisUrl(text);
  for (const name of url.ignored) {
    const message = `The Redis URL's parameter ${name} has no effect. Give it as a client option.`;
    process.emitWarning(message, 'BeamstoreWarning');
  }
  return url;
}

/** Whether to use TLS, given a client's own `tls` option. Either can ask for it; neither can veto. */
export function wantsTls(url: RedisUrl, option: unknown): boolean {
  if (!url.tls || option !== false) return url.tls || Boolean(option);
  const message = 'The Redis URL asks for TLS, but the option tls is false. Change one of them.';
  throw new BeamstoreError('INVALID_ARGUMENT', message);
}

/** Tells a URL, client options and a client apart. `adapter` names the caller in errors. */
export function readTarget(
  adapter: string,
  target: unknown,
  given: RedisDriverOptions,
): RedisTarget {
  checkOptions(given, OPTION_NAMES, adapter);
  const source = typeof target === 'string' || target instanceof URL ? { url: target } : target;
  if (typeof source !== 'object' || source === null || Array.isArray(source)) {
    const message = `${adapter} takes a URL, client options or a client as its first argument.`;
    throw new BeamstoreError('INVALID_ARGUMENT', message);
  }
  if ('sendCommand' in source || 'then' in source) {
    return { client: source, clientOptions: {}, options: given };
  }

  const clientOptions: Record<string, unknown> = { ...source };
  const options: Record<string, unknown> = {};
  for (const name of OPTION_NAMES) {
    options[name] = given[name] ?? clientOptions[name];
    delete clientOptions[name];
  }
  if (clientOptions.url === undefined) return { clientOptions, options };
  const url = readUrl(clientOptions.url);
  if (url.kind === 'standalone') return { clientOptions, server: url, options };
  delete clientOptions.url;
  return { clientOptions, group: url, options };
}

/** A client's `keyPrefix` option as text. */
export function readKeyPrefix(prefix: unknown): string {
  const text = Buffer.isBuffer(prefix) && isUtf8(prefix) ? prefix.toString() : (prefix ?? '');
  // Any other brace would hide the tags of the keys, and so split their partitions.
  if (typeof text === 'string' && (!text.includes('{') || isTagged(text))) return text;
  const message = `The client's keyPrefix must be UTF-8 text, in which the first "{" starts a whole {tag}.`;
  throw new BeamstoreError('INVALID_ARGUMENT', message);
}

/** A client's NAT map, which is a table or a function in both libraries. */
export type NatMap = Record<string, Address> | SeedServers['translate'] | undefined;

/** The servers to ask first, and how to reach the ones that they name. */
export function readDirectory(seeds: readonly Address[], natMap: NatMap): SeedServers {
  if (seeds.length === 0) {
    const message = 'A Cluster or Sentinel setup needs the address of at least one server.';
    throw new BeamstoreError('INVALID_ARGUMENT', message);
  }
  return {
    seeds: seeds.map(({ host, port }) => ({ host, port: Number(port) })),
    translate: typeof natMap === 'function' ? natMap : (announced) => natMap?.[announced],
  };
}
