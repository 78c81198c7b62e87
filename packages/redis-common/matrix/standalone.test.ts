import { join } from 'node:path';
import { testDriver } from '@beamstore/test-suite';
import { describe, expect, it } from 'vitest';
import { rulesFor } from '../test/support/acl.js';
import { certificate, tlsSettings } from '../test/support/certificate.js';
import { clients } from '../test/support/clients.js';
import { bytes, closing, failure, useRedis } from '../test/support/fixtures.js';

const secure = useRedis((port, dir) => [
  ...tlsSettings(port, dir),
  ...['--user', 'default', 'off', '--user', 'app', 'on', '>p@ss', ...rulesFor('suite-')],
]);
const local = useRedis((_, dir) => ['--unixsocket', join(dir, 'socket')]);

describe.each(clients)('$name', ({ Driver, options }) => {
  const secureUrl = () => `rediss://app:p%40ss@127.0.0.1:${secure.port}/3`;
  const overTls = () =>
    new Driver({
      url: secureUrl(),
      ...options.trust(certificate),
      ...options.protocol(2),
      timeout: '60s',
    });
  const overSocket = () =>
    new Driver({
      ...options.socketPath(join(local.dir, 'socket')),
      ...options.protocol(3),
      timeout: '60s',
    });

  testDriver('over TLS in RESP2, as a limited user, in database 3', {
    create: overTls,
    connect: overTls,
  });
  testDriver('over a Unix socket in RESP3', { create: overSocket, connect: overSocket });

  it('keeps the limited user out of other keys', async () => {
    await failure(closing(overTls()).set('other', bytes('v')), 'AUTH_FAILED');
  });

  it('refuses a certificate that it has no reason to trust, at once', async () => {
    const error = await failure(
      closing(new Driver(secureUrl(), { timeout: '1h' })).ping(),
      'UNAVAILABLE',
    );
    expect(error.message).toMatch(/self.signed/);
  });
});
