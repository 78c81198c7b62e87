import { expect, it, onTestFinished } from 'vitest';
import { clients } from '../packages/redis-common/test/support/clients.js';
import { startRollbackRedis } from './support/rollback.js';

it.each(clients)('a failover loses just the writes since the cut, on $name', async ({ Driver }) => {
  const redis = await startRollbackRedis();
  const driver = new Driver(redis.url);
  onTestFinished(() => driver.close().finally(redis.stop));

  for (const kept of ['first', 'second']) {
    await driver.set('key', Buffer.from(kept));
    await redis.cutReplication();
    await driver.set('key', Buffer.from('lost'));
    await redis.failOver(driver);
    expect(String(await driver.get('key'))).toBe(kept);
  }
});
