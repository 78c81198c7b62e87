import { describe, expect, it, onTestFinished } from 'vitest';
import { freePort } from '../../../test/support/redis-server.js';
import { certificate } from '../test/support/certificate.js';
import { clients } from '../test/support/clients.js';
import { bytes, closing, failure, statsOf, until } from '../test/support/fixtures.js';
import { startProxy } from '../test/support/proxy.js';
import { own, startSentinels, use } from '../test/support/topologies.js';

const setup = use(startSentinels);
const secure = use(startSentinels, { secure: 'hunter+2' });

describe.each(clients)('Sentinel through $name', ({ Driver, makeSentinel, options }) => {
  const open = (target) => closing(new Driver(target, { timeout: '1h' }));
  const natTo = ({ port }) => ({
    [`127.0.0.1:${setup.primary.port}`]: { host: '127.0.0.1', port },
  });

  it(`reads from the primary, though the user's client reads from replicas`, async () => {
    const driver = open(makeSentinel(setup));
    await driver.set('k', bytes('v'));
    expect([await driver.get('k'), await driver.redis.get('k')]).toEqual([bytes('v'), 'v']);
    for (const command of ['get', 'mget'])
      expect((await statsOf(setup.replica, command)).calls).toBe(0);
  });

  it('takes the database from its URL, for the native client too', async () => {
    const driver = open(`${setup.url}/2`);
    await driver.set('in two', bytes('v'));
    expect(await setup.primary.admin.get('in two')).toBeNull();
    expect(await (await driver.native()).get('in two')).toBe('v');
  });

  it('reaches the primary through a NAT map', async () => {
    const proxy = await startProxy(setup.primary.port);
    onTestFinished(proxy.stop);
    await open(makeSentinel(setup, { natMap: natTo(proxy) })).ping();
    expect(proxy.connections).toBe(1);
  });

  it('will not take a replica for the primary', async () => {
    const driver = open(makeSentinel(setup, { natMap: natTo(setup.replica) }));
    expect((await failure(driver.get('k'), 'UNAVAILABLE')).message).toMatch('not a primary');
  });

  it('works over TLS with two passwords, and reports either wrong one at once', async () => {
    const openAt = (url) => open({ url, ...options.trustSentinel(certificate) });
    await openAt(secure.url).set('k', bytes('v'));
    for (const url of [secure.url.replace(':hunter', ':x'), secure.url.replace('=hunter', '=x')]) {
      await failure(openAt(url).get('k'), 'AUTH_FAILED');
    }
  });

  it('says at once that no Sentinel is there, or that the name is unknown', async () => {
    const nowhere = open(`redis+sentinel://127.0.0.1:${await freePort()}/main`);
    expect((await failure(nowhere.get('k'), 'UNAVAILABLE')).message).toMatch('ECONNREFUSED');
    const misnamed = open(setup.url.replace('/main', '/other'));
    expect((await failure(misnamed.get('k'), 'UNAVAILABLE')).message).toMatch(
      'no primary named "other"',
    );
  });

  it('passes over Sentinels that are down or frozen, and outlasts them all', async () => {
    const { url, sentinels, primary } = await own(startSentinels);
    await sentinels[0].kill();
    sentinels[1].signal('SIGSTOP');
    const driver = open(url);
    await driver.set('k', bytes('v'));
    await Promise.all(sentinels.map((sentinel) => sentinel.kill()));
    await primary.admin.client('KILL', 'TYPE', 'normal');
    expect(await until(() => driver.get('k'))).toEqual(bytes('v'));
  });
});
