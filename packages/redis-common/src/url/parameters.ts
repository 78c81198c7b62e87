// What follows the ? of a connection URL.

import { BeamstoreError } from '@beamstore/core';

export function refuseUrl(reason: string): never {
  throw new BeamstoreError('INVALID_ARGUMENT', `The Redis URL ${reason}.`);
}

/** Undoes percent-encoding. Unlike `URLSearchParams`, it leaves a plus in a password as it is. */
export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return refuseUrl('has a stray %: percent-encode the password, as encodeURIComponent does');
  }
}

function toBoolean(text: string): boolean {
  if (/^(true|1|yes|on)$/i.test(text)) return true;
  return /^(false|0|no|off)$/i.test(text) ? false : refuseUrl('must give tls as true or false');
}

const toNumber = (form: RegExp, rule: string) => (text: string) =>
  form.test(text) ? Number(text) : refuseUrl(`must give ${rule}`);
const toText = (text: string) => text || undefined;

const READERS = {
  tls: toBoolean,
  database: toNumber(/^\d+$/, 'db as a whole number'),
  username: toText,
  password: toText,
  family: toNumber(/^[046]$/, 'family as 0, 4 or 6'),
  keyPrefix: toText,
  connectionName: toText,
  port: toNumber(/^\d{1,5}$/, 'port as a number'),
  path: toText,
  sentinelUsername: toText,
  sentinelPassword: toText,
};
type ParameterName = keyof typeof READERS;

export type UrlParameters = { [Name in ParameterName]?: ReturnType<(typeof READERS)[Name]> } & {
  ignored: string[];
};

const COMMON = ['tls', 'database', 'family', 'keyPrefix', 'connectionName'] as const;
// In a Sentinel URL, `password=` could be meant for the Sentinels or for the primary.
const ALLOWED: Record<'standalone' | 'cluster' | 'sentinel', ParameterName[]> = {
  standalone: [...COMMON, 'username', 'password', 'port', 'path'],
  cluster: [...COMMON, 'username', 'password'],
  sentinel: [...COMMON, 'sentinelUsername', 'sentinelPassword'],
};
const SYNONYMS = new Map([
  ['ssl', 'tls'],
  ['db', 'database'],
  ['user', 'username'],
]);

// Other clients' parameters, and slips of the hand, that may ask for TLS or for other data.
const ABOUT_TLS = /tls|tsl|ssl|secur|crypt|cert|verif|unauthorized|^(ca|sni|servername|scheme)$/;
const ABOUT_DATA =
  /^db|db$|^data|database|select|index|prefix|namespace|user|pass|pwd|auth(?!orized)|token|sentinel|master|cluster|addr|host/;

/** Reads a query string. Names are matched without regard to case, dashes and underscores. */
export function readParameters(
  query: string,
  kind: keyof typeof ALLOWED,
  hasTlsScheme: boolean,
): UrlParameters {
  if (/[?;](tls|ssl|db|database)=/i.test(query)) refuseUrl('must join its parameters with &');
  const pairs = (query.match(/[^&]+/g) ?? []).map((pair) => {
    const [written = '', value = ''] = pair.split(/=(.*)/s, 2).map(decode);
    const plain = written.toLowerCase().replace(/[-_]/g, '');
    const wanted = SYNONYMS.get(plain) ?? plain;
    const name = ALLOWED[kind].find((each) => each.toLowerCase() === wanted);
    return { written, plain, name, value };
  });

  const found: Record<string, unknown> = {};
  for (const { name, value } of pairs) {
    if (!name) continue;
    const read = READERS[name](value);
    if (name in found && found[name] !== read) refuseUrl(`gives two values for ${name}`);
    found[name] = read;
  }

  // What follows a bare & in a password looks like a parameter.
  const mayShowNames = !pairs.some(({ plain }) => /pass|pwd|auth|token/.test(plain));
  const ignored: string[] = [];
  for (const [index, { written, plain, name }] of pairs.entries()) {
    if (name) continue;
    const shown = mayShowNames && /^[\w.-]{1,40}$/.test(written) ? `"${written}"` : `${index + 1}`;
    const mayDropTls = !hasTlsScheme && !found.tls && ABOUT_TLS.test(plain);
    if (kind !== 'standalone' || mayDropTls || ABOUT_DATA.test(plain)) {
      refuseUrl(`cannot have parameter ${shown}. It takes ${ALLOWED[kind].join(', ')}`);
    }
    ignored.push(shown);
  }
  return { ...found, ignored };
}
