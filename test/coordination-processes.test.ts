import { Locks } from '@beamstore/core';
import { describe, expect, it } from 'vitest';
import { sharedAdapters, sharedStore } from './support/worker.js';

const ALGORITHMS = ['fixed-window', 'sliding-window', 'token-bucket'];

describe.each(sharedAdapters)('processes on %s', (adapter) => {
  it('eight share exact limits and one lock, which a killed holder gives up', async () => {
    const { driver, start } = await sharedStore(adapter);
    const workers = Array.from({ length: 8 }, (_, index) =>
      start(`
        // The processes of LMDB have one machine's clock. Those of Redis may be days apart.
        const { now } = Date;
        if (${adapter !== 'lmdb'}) Date.now = () => now() + ${index - 4} * 9e8;
        await driver.get('warm');
        say('ready');
        await new Promise((resolve) => process.stdin.once('data', resolve));
        process.stdin.destroy();

        const left = {};
        for (const algorithm of ${JSON.stringify(ALGORITHMS)}) {
          const limiter = new beamstore.RateLimiter({ driver, algorithm, limit: 300, window: '300d' });
          const decisions = [];
          for (let round = 0; round < 5; round++) {
            const calls = Array.from({ length: 20 }, () => limiter.consume('hot'));
            decisions.push(...(await Promise.all(calls)));
          }
          left[algorithm] = decisions.filter((one) => one.allowed).map((one) => one.remaining);
        }

        const locks = new beamstore.Locks({ driver });
        const turns = [];
        for (let round = 0; round < 3; round++) {
          await locks.withLock('tally', async ({ token }) => {
            const turn = Number((await driver.get('tally')) ?? 0);
            await driver.set('tally', Buffer.from(String(turn + 1)));
            turns.push({ turn, token });
          });
        }
        say({ left, turns });

        if (${index === 0}) {
          await locks.withLock('held', ({ token }) => {
            say(token);
            return new Promise(() => setInterval(() => {}, 1000));
          }, { ttl: 400 });
        }`),
    );
    await Promise.all(workers.map(({ next }) => next()));
    for (const { child } of workers) child.stdin.write('go');
    const reports = await Promise.all(workers.map(({ next }) => next()));

    const upTo = (length) => Array.from({ length }, (_, index) => index);
    for (const algorithm of ALGORITHMS) {
      const remaining = reports.flatMap(({ left }) => left[algorithm]).sort((a, b) => a - b);
      expect(remaining, algorithm).toEqual(upTo(300));
    }
    const turns = reports.flatMap(({ turns }) => turns).sort((a, b) => a.token - b.token);
    expect(turns.map(({ turn }) => turn)).toEqual(upTo(24));

    const token = await workers[0].next();
    const waiting = new Locks({ driver }).acquire('held');
    workers[0].child.kill('SIGKILL');
    expect((await waiting).token).toBeGreaterThan(token);
  });
});
