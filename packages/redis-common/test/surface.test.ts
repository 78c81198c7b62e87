import { describe } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import { clients } from './support/clients.js';
import { closing, useRedis } from './support/fixtures.js';
import { testSurface } from './support/surface.js';

describe.skipIf(noRedis).each(clients)('the redis surface through $name', ({ Driver }) => {
  const redis = useRedis();
  testSurface(() => redis.admin.flushall().then(() => closing(new Driver(redis.url))));
});
