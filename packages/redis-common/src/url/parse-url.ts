// The one reader of connection URLs. No client library is ever given one: each has its own idea of
// what a URL means. A URL can hold a password, so no message here shows any of it.

import type { Address } from '../transport.js';
import { decode, readParameters, refuseUrl, type UrlParameters } from './parameters.js';

/** A user's name and password. Neither is there unless the URL gave it. */
export interface RedisCredentials {
  username?: string;
  password?: string;
}

/** What every kind of URL says. What it leaves out, the client's options may give. */
interface CommonUrl extends Pick<UrlParameters, 'family' | 'keyPrefix' | 'connectionName'> {
  tls: boolean;
  credentials: RedisCredentials;
  /** Parameters that have no meaning here, and whose absence does no harm. */
  ignored: string[];
}

/** A URL of one server. */
export interface ServerUrl extends CommonUrl {
  kind: 'standalone';
  host: string;
  port: number | undefined;
  path: string | undefined;
  database: number | undefined;
}

/** A URL of a Cluster, or of Sentinels. */
export type GroupUrl = CommonUrl & { seeds: Address[] } & (
    | { kind: 'cluster' }
    | { kind: 'sentinel'; name: string; database: number; sentinelCredentials: RedisCredentials }
  );

export type RedisUrl = ServerUrl | GroupUrl;

const MAX_LENGTH = 65_536;
const SCHEME = /^(?:redis|valkey)(s?)(?:\+(cluster|sentinel))?:\/\//i;
const PARTS = /^(?:([^/?#]*)@)?([^/?#]*)([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const LOGIN = '[user:password@]';
const FORMS = {
  standalone: `redis[s]://${LOGIN}host[:port][/database]`,
  cluster: `redis[s]+cluster://${LOGIN}host[:port][,host[:port]…]`,
  sentinel: `redis[s]+sentinel://${LOGIN}host[:port][,host[:port]…]/name[/database][?sentinelUsername=…&sentinelPassword=…]`,
};
const PATHS = {
  standalone: /^(?:\/(?<database>\d+)?)?$/,
  cluster: /^(?:\/(?<database>\d+)?)?$/,
  sentinel: /^\/(?<name>[^/]+)(?:\/(?<database>\d+))?$/,
};

const malformed = (kind: RedisUrl['kind']) =>
  refuseUrl(`must look like ${FORMS[kind]}. If it has a password, percent-encode it`);

/** What two parts of a URL say about one thing. */
function agreed<T>(what: string, first: T | undefined, second: T | undefined): T | undefined {
  if (first === undefined || second === undefined || first === second) return first ?? second;
  return refuseUrl(`gives two values for ${what}`);
}

function readHost(text: string, kind: RedisUrl['kind']) {
  if (text.includes(',') || !URL.canParse(`redis://${text}`)) return malformed(kind);
  const { hostname, port } = new URL(`redis://${text}`);
  if (!hostname) return malformed(kind);
  return { host: hostname.replace(/^\[|\]$/g, ''), port: port ? Number(port) : undefined };
}

const credentialsOf = (username?: string, password?: string): RedisCredentials => ({
  ...(username && { username }),
  ...(password && { password }),
});

/** Reads a URL of one server, of a Cluster or of Sentinels. Throws `INVALID_ARGUMENT`. */
export function parseRedisUrl(given: unknown): RedisUrl {
  const whole = typeof given === 'string' || given instanceof URL ? String(given) : '';
  if (whole.length > MAX_LENGTH) refuseUrl(`is longer than ${MAX_LENGTH} characters`);
  // As in any URL, the line breaks that a file of secrets adds are no part of it.
  const text = whole.trim().replace(/[\t\r\n]/g, '');
  const [scheme = '', secure, group = 'standalone'] = SCHEME.exec(text) ?? malformed('standalone');
  const kind = group.toLowerCase() as RedisUrl['kind'];
  const [, login = '', hosts = '', path = '', query = '', fragment = ''] =
    PARTS.exec(text.slice(scheme.length)) ?? [];

  // An @ after the host ends a password that held a / ? or #, and part of it was taken as the host.
  const afterHost = path + query.replace(/(^|&)\w+=[^&]*/g, dropIfFreeText) + fragment;
  if (afterHost.includes('@')) {
    refuseUrl('has an @ after its host: percent-encode the password, as encodeURIComponent does');
  }
  if (fragment && (query || /[=/]/.test(fragment))) {
    refuseUrl('has a # that cuts it short: percent-encode a # in a password as %23');
  }

  const { name, database: digits } = (PATHS[kind].exec(path) ?? malformed(kind)).groups ?? {};
  const [user, password] = login.split(/:(.*)/s, 2).map((part) => decode(part) || undefined);
  const parameters = readParameters(query, kind, Boolean(secure));
  const { family, keyPrefix, connectionName, ignored } = parameters;
  const database = agreed('the database', digits ? Number(digits) : undefined, parameters.database);
  if ((database ?? 0) >= 2 ** 31) refuseUrl('names a database that no server has');
  const common = {
    tls: agreed('TLS', secure ? true : undefined, parameters.tls) ?? false,
    credentials: credentialsOf(
      agreed('the user', user, parameters.username),
      agreed('the password', password, parameters.password),
    ),
    ...{ family, keyPrefix, connectionName, ignored },
  };

  if (kind === 'standalone') {
    const { host, port } = readHost(hosts, kind);
    const place = { host, port: agreed('the port', port, parameters.port), path: parameters.path };
    return { kind, ...common, ...place, database };
  }
  const seeds = hosts.split(',').map((each) => {
    const { host, port = kind === 'cluster' ? 6379 : 26379 } = readHost(each, kind);
    return { host, port };
  });
  if (kind === 'cluster') {
    if (database) refuseUrl('names a database, but the driver uses only database 0 of a Cluster');
    return { kind, ...common, seeds };
  }
  return {
    kind,
    ...common,
    seeds,
    name: decode(name ?? ''),
    database: database ?? 0,
    sentinelCredentials: credentialsOf(parameters.sentinelUsername, parameters.sentinelPassword),
  };
}

/** The values of these parameters may hold an @. */
function dropIfFreeText(pair: string): string {
  return /^&?\w*(username|password|keyPrefix|connectionName)=/i.test(pair) ? '' : pair;
}
