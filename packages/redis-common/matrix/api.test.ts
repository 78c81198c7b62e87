import { describe, expect, it } from 'vitest';
import { testRedisApi } from '../test/support/api.js';
import { clients } from '../test/support/clients.js';
import { closing, failure, statsOf, useRedis } from '../test/support/fixtures.js';
import { startCluster, use } from '../test/support/topologies.js';

const redis = useRedis();
const cluster = use(startCluster);

describe.each(clients)('driver.redis through $name', ({ Driver, makeClient, options }) => {
  describe(`on the user's client, in RESP3 and with a key prefix`, () => {
    const open = async () => {
      await redis.admin.flushall();
      await redis.admin.set('px:outside', 'matches the prefix as a pattern');
      return closing(
        new Driver(makeClient(redis.url, { keyPrefix: 'p*:', ...options.protocol(3) })),
      );
    };
    testRedisApi(open);

    it('sends only the hash of a script that has run', async () => {
      const script = (await open()).redis.script('return KEYS[1]');
      await redis.admin.config('RESETSTAT');
      for (const key of 'abc') expect(await script([key])).toBe(`p*:${key}`);
      expect(await statsOf(redis, 'eval')).toMatchObject({ calls: 1 });
    });

    it('says that the outcome is unknown when MULTI is forbidden', async () => {
      await redis.admin.acl('SETUSER', 'some', 'reset', 'on', '>pw', '~*', '+@all', '-multi');
      const driver = closing(new Driver(redis.url.replace('//', '//some:pw@')));
      await failure(driver.redis.multi([['INCR', { key: 'n' }]]), 'OUTCOME_UNKNOWN');
    });
  });

  describe('on a Cluster', () => {
    const open = async () => {
      await Promise.all(cluster.servers.map(({ admin }) => admin.flushall()));
      return closing(new Driver(cluster.url));
    };
    testRedisApi(open);

    it('finds the server of a key that is not marked, and refuses a transaction across slots', async () => {
      const { redis } = await open();
      for (const key of 'abc') expect(await redis.execute(['INCR', key])).toBe(1);
      const commands = [...'ab'].map((key) => ['INCR', { key }]);
      await failure(redis.multi(commands), 'CROSS_PARTITION');
      expect(await redis.mget([...'abc'])).toEqual(['1', '1', '1']);
    });
  });
});
