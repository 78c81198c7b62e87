import { describe, expect, it } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import { clients } from './support/clients.js';
import { bytes, closing, ownRedis, until } from './support/fixtures.js';

// Redis 8 refuses SUBSCRIBE when it is full. Other servers take it.
describe.skipIf(noRedis).each(clients)('on a full server, through $name', ({ Driver }) => {
  it('a new subscriber gets its messages once there is room', async () => {
    const { url, admin } = await ownRedis();
    const driver = closing(new Driver(url, { timeout: '60s' }));
    const heard = [];
    const onMessage = (message) => heard.push(`${message}`);
    await driver.subscribe('before', { onMessage });
    await admin.config('SET', 'maxmemory', 1);
    const subscription = await driver.subscribe('during', { onMessage });
    const [, listeners] = await admin.pubsub('NUMSUB', 'during@0');
    expect(subscription.connected).toBe(listeners === 1);

    await admin.config('SET', 'maxmemory', 0);
    await until(() => expect(subscription.connected).toBe(true));
    for (const channel of ['before', 'during']) await driver.publish(channel, bytes(channel));
    await until(() => expect(heard).toEqual(['before', 'during']));
  });
});
