import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseRedisUrl } from '../src/url/parse-url.js';

function refusalOf(url) {
  try {
    parseRedisUrl(url);
  } catch (error) {
    return error;
  }
}

it.each([
  ['redis://cache', { host: 'cache', port: undefined, database: undefined, tls: false }],
  [' REDISS://:secret@cache:1/2\n', { tls: true, credentials: { password: 'secret' }, port: 1 }],
  ['valkey://[::1]:7/', { host: '::1', port: 7, tls: false }],
  ['Valkeys+Cluster://a,b:1/0', { tls: true, seeds: [{ port: 6379 }, { host: 'b', port: 1 }] }],
  ['redis://cache?tls=true&db=3', { tls: true, database: 3 }],
  ['redis://cache/3?SSL=True&database=03', { tls: true, database: 3 }],
  ['redis://cache?tls=false&family=6', { tls: false, family: 6 }],
  ['redis://u:p@ss:1@cache', { host: 'cache', credentials: { username: 'u', password: 'p@ss:1' } }],
  ['redis://cache?password=a+b@c=', { credentials: { password: 'a+b@c=' } }],
  ['redis+sentinel://a/main?db=2&tls=1', { name: 'main', database: 2, tls: true }],
  ['redis://cache?pool_size=5', { ignored: ['"pool_size"'] }],
  ['rediss://cache?ssl_cert_reqs=required', { tls: true, ignored: ['"ssl_cert_reqs"'] }],
  [new URL('redis://cache/4'), { host: 'cache', database: 4 }],
])('reads %s', (url, expected) => {
  expect(parseRedisUrl(url)).toMatchObject(expected);
});

it.each([
  ['redis://:p@ss#1@host', /percent-encode the password/],
  ['redis://:p@ss?1@host', /percent-encode the password/],
  ['redis://user:12/3@host', /percent-encode the password/],
  ['redis://:100%@host', /percent-encode the password/],
  ['redis://host?password=a#b', /percent-encode/],
  ['redis://host#?tls=true', /cuts it short/],
  ['rediss://host?tls=false', /two values for TLS/],
  ['redis://host?tls=true&ssl=false', /two values for tls/],
  ['redis://host/2?db=3', /two values for the database/],
  ['redis://:a@host?password=b', /two values for the password/],
  ['redis://host?tls', /true or false/],
  ['redis://host?db=-1', /whole number/],
  ['redis://host/99999999999', /no server has/],
  ['redis://host?tsl=true', /parameter "tsl"/],
  ['redis://host?useSsl=true', /parameter "useSsl"/],
  ['redis://host?ssl_ca_certs=ca.pem', /parameter "ssl_ca_certs"/],
  ['redis://host?defaultDatabase=2&db_index=2', /parameter "defaultDatabase"/],
  ['redis://host?x=1?tls=true', /with &/],
  ['redis+cluster://host?db=1', /only database 0/],
  ['redis+cluster://host?pool_size=5', /parameter "pool_size"/],
  ['redis://a,b', /must look like/],
  ['redis://', /must look like/],
])('refuses %s', (url, reason) => {
  expect(refusalOf(url)).toMatchObject({ code: 'INVALID_ARGUMENT' });
  expect(refusalOf(url).message).toMatch(reason);
});

const scheme = fc.tuple(fc.constantFrom('redis', 'valkey'), fc.boolean());
const kind = fc.constantFrom('', '+cluster', '+sentinel');
const secret = fc.string({ unit: 'grapheme', minLength: 1 });

it('gives back any encoded login, with TLS exactly when it is asked for', () => {
  const login = fc.record({ username: secret, password: secret });
  const property = fc.property(
    scheme.chain(([name, tls]) =>
      fc.tuple(fc.mixedCase(fc.constant(name + (tls ? 's' : ''))), fc.constant(tls)),
    ),
    kind,
    login,
    ([name, tls], group, credentials) => {
      const [user, password] = [credentials.username, credentials.password].map(encodeURIComponent);
      const path = group === '+sentinel' ? '/main' : '';
      const url = parseRedisUrl(`${name}${group}://${user}:${password}@cache${path}`);
      expect(url).toMatchObject({ tls, credentials });
      expect((url.seeds?.[0] ?? url).host).toBe('cache');
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('reaches the right host or refuses, and shows nothing, whatever an unencoded password holds', () => {
  const noise = fc.string({
    unit: fc.constantFrom(...'@:/?#%&=,[] a1', 'db=', 'tls='),
    maxLength: 6,
  });
  const property = fc.property(kind, noise, noise, (group, before, after) => {
    const url = `redis${group}://user:${before}hunter2${after}@cache${group === '+sentinel' ? '/m' : ''}`;
    const error = refusalOf(url);
    if (error) {
      expect(error.code).toBe('INVALID_ARGUMENT');
      expect(inspect(error)).not.toContain('hunter2');
    } else expect((parseRedisUrl(url).seeds?.[0] ?? parseRedisUrl(url)).host).toBe('cache');
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

it('does not name a parameter that may be the rest of a password', () => {
  expect(parseRedisUrl('redis://cache?password=a&hunter2').ignored).toEqual(['2']);
});
