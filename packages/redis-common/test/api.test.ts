import { describe } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import { testRedisApi } from './support/api.js';
import { clients } from './support/clients.js';
import { closing, useRedis } from './support/fixtures.js';

describe.skipIf(noRedis).each(clients)('driver.redis through $name', ({ Driver }) => {
  const redis = useRedis();
  testRedisApi(() => redis.admin.flushall().then(() => closing(new Driver(redis.url))));
});
