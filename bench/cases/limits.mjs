import assert from 'node:assert/strict';
import { RateLimiter } from '@beamstore/core';
import { RateLimiterRedis } from 'rate-limiter-flexible';
import { inParallel } from '../race.mjs';

const DECISIONS = 40_000;
const CALLERS = 100;
const KEYS = 100;
const LIMIT = 300;

const deciding = (wipe, isAllowed) => ({
  prepare: wipe,
  run: () => inParallel(CALLERS, DECISIONS, (nth) => isAllowed(`user:${nth % KEYS}`)),
  check: (decisions) => assert.equal(decisions.filter(Boolean).length, KEYS * LIMIT),
});

export const limitCase = {
  name: 'Rate-limit decisions, 100 callers',
  target: 1,
  async open({ driver, client, wipe, connectBare, closing }) {
    const ours = new RateLimiter({ driver, limit: LIMIT, window: '1m' });
    // So that the peer's calls of one tick go out together, as node-redis's do by themselves.
    const bare = closing(await connectBare({ enableAutoPipelining: true }));
    const theirs = new RateLimiterRedis({
      storeClient: bare.client,
      useRedisPackage: client === 'node-redis',
      points: LIMIT,
      duration: 60,
    });
    const refused = (reason) => (reason instanceof Error ? Promise.reject(reason) : false);
    const contestants = {
      Beamstore: deciding(wipe, async (key) => (await ours.consume(key)).allowed),
      'rate-limiter-flexible': deciding(wipe, (key) =>
        theirs.consume(key).then(() => true, refused),
      ),
    };
    return { count: DECISIONS, contestants };
  },
};
