// A URL can hold a password, so no message here shows one.

import { BeamstoreError } from '@beamstore/core';
import type { Address } from './transport.js';

/** A user's name and password. Neither is there unless the URL gave it. */
export interface RedisCredentials {
  username?: string;
  password?: string;
}

/** A URL of several servers, which neither client can read. */
export type GroupUrl = { seeds: Address[]; tls: boolean; credentials: RedisCredentials } & (
  | { kind: 'cluster' }
  | { kind: 'sentinel'; name: string; database: number; sentinelCredentials: RedisCredentials }
);

const GROUP = /^redis(s?)\+(cluster|sentinel):\/\/([^/?#]*@)?([^/?#@]*)([^#]*)$/;
const LOGIN = '[user:password@]';
const FORMS = {
  standalone: `redis[s]://${LOGIN}host[:port][/database]`,
  cluster: `redis[s]+cluster://${LOGIN}host[:port][,host[:port]…]`,
  sentinel: `redis[s]+sentinel://${LOGIN}host[:port][,host[:port]…]/name[/database][?sentinelUsername=…&sentinelPassword=…]`,
};

function expect(condition: unknown): asserts condition {
  if (!condition) throw new RangeError();
}

const decoded = (username = '', password = ''): RedisCredentials => ({
  ...(username && { username: decodeURIComponent(username) }),
  ...(password && { password: decodeURIComponent(password) }),
});

function readAddress(text: string, defaultPort: number): Address {
  const { hostname, port } = new URL(`redis://${text}`);
  expect(hostname);
  return { host: hostname.replace(/^\[|\]$/g, ''), port: port ? Number(port) : defaultPort };
}

function readGroup([, secure, kind, login = '', hosts = '', rest = '']: string[]): GroupUrl {
  const { username, password, pathname, search } = new URL(`redis://${login}host${rest}`);
  const common = {
    seeds: hosts.split(',').map((host) => readAddress(host, kind === 'cluster' ? 6379 : 26379)),
    tls: secure === 's',
    credentials: decoded(username, password),
  };
  if (kind === 'cluster') {
    expect(/^(\/0?)?$/.test(rest));
    return { kind, ...common };
  }
  const [, name, database = 0] = /^\/([^/]+)(?:\/(\d+))?$/.exec(pathname) ?? [];
  // Not URLSearchParams, which would turn a plus in a password into a space.
  const pairs = (search.match(/[^?&]+/g) ?? []).map((pair) => pair.split(/=(.*)/));
  const { sentinelUsername, sentinelPassword, ...unknown } = Object.fromEntries(pairs);
  // An @ here is the end of a password that holds a slash, and the name shows in errors.
  expect(name && !name.includes('@') && Object.keys(unknown).length === 0);
  return {
    kind: 'sentinel',
    ...common,
    name: decodeURIComponent(name),
    database: Number(database),
    sentinelCredentials: decoded(sentinelUsername, sentinelPassword),
  };
}

/** Checks a URL. One of a lone server is left for the client to read, and gives `undefined`. */
export function readUrl(text: unknown): GroupUrl | undefined {
  try {
    const group = GROUP.exec(text as string);
    if (group) return readGroup(group);
    const { protocol, hostname, pathname, username, password } = new URL(text as string);
    decoded(username, password);
    expect(/^rediss?:$/.test(protocol) && hostname && /^(\/\d*)?$/.test(pathname));
    return undefined;
  } catch {
    // Without the caught error, which carries its input.
    const kind = /^rediss?\+(cluster|sentinel):/.exec(String(text))?.[1] ?? 'standalone';
    const form = FORMS[kind as keyof typeof FORMS];
    const message = `The Redis URL must look like ${form}, with special characters in a password percent-encoded.`;
    throw new BeamstoreError('INVALID_ARGUMENT', message);
  }
}
