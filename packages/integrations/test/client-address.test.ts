import { RateLimiter } from '@beamstore/core';
import express from 'express';
import Fastify from 'fastify';
import { describe, expect, it } from 'vitest';
import * as forExpress from '../src/express/index.js';
import * as forFastify from '../src/fastify/index.js';
import { ask, newDriver, serve } from './support.js';

/** Each row is one client. */
const CLIENTS = [
  ['192.0.2.1', '192.0.2.1:50001', '192.0.2.1:50002', '::ffff:192.0.2.1', '::FFFF:c000:201'],
  [
    '192.0.2.2',
    '[::ffff:192.0.2.2]:1',
    '::ffff:192.0.2.2:50001',
    '0:0:0:0:0:ffff:192.0.2.2',
    '64:ff9b::c000:202',
  ],
  ['2001:db8:1:2::1.2.3.4', '2001:db8:1:2::1.2.3.5', '2001:0DB8:1:2:a:b:c:d', '[2001:db8:1:2::1]'],
  [
    '2001:db8::1',
    '[2001:db8::2]:50001',
    '"[2001:db8::2]:50002"',
    '2001:db8::3:50003',
    '2001:db8:0:0:1:2:3:4:443',
  ],
  ['2001:db8::1:2:3:1.2.3.4', '2001:db8:0:1::'],
  ['fe80::1%eth0', '[fe80::2%25eth1]:80'],
  ['unknown', 'unknown:1', ':1'],
  ['x'.repeat(9000)],
];

const SERVERS = {
  Express: (limiter) =>
    express()
      .set('trust proxy', true)
      .use(forExpress.rateLimit(limiter), (_, response) => response.end()),
  async Fastify(limiter) {
    const app = Fastify({ trustProxy: true }).addHook('onRequest', forFastify.rateLimit(limiter));
    await app.get('/', async () => '').ready();
    return app.routing;
  },
};

describe.each(Object.entries(SERVERS))('%s behind a proxy', (_, listenerFor) => {
  it('counts one client however its address is written, and no two as one', async () => {
    const url = await serve(
      await listenerFor(new RateLimiter({ driver: newDriver(), limit: 9, window: '1h' })),
    );
    for (const spellings of CLIENTS) {
      for (const [at, address] of spellings.entries()) {
        const { headers } = await ask(url, { 'x-forwarded-for': address });
        expect(headers['ratelimit-remaining'], address).toBe(String(8 - at));
      }
    }
  });
});
