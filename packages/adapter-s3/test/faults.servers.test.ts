import { randomBytes } from 'node:crypto';
import { inspect } from 'node:util';
import { PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { S3Store } from '@beamstore/adapter-s3';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { startS3 } from '../../../test/support/s3-server.ts';

let s3: Awaited<ReturnType<typeof startS3>>;
beforeAll(async () => {
  s3 = await startS3();
});
afterEach(() => s3.proxy.heal());
afterAll(() => s3?.stop());

const value = randomBytes(300_000);

function open(options = {}, url = s3.url()) {
  const store = new S3Store(url, { credentials: s3.credentials, ...options });
  onTestFinished(() => store.close());
  return store;
}

async function requestsOf(work) {
  s3.proxy.requests.length = 0;
  await work();
  return s3.proxy.requests;
}

async function keysOf(store, prefix = '') {
  const keys = [];
  for await (const key of store.keys(prefix)) keys.push(key);
  return keys.sort();
}

describe('requests', () => {
  it('are one for a write, and one for just the bytes of a range', async () => {
    const store = open();
    const requests = await requestsOf(async () => {
      await store.set('a', value);
      expect(await store.getRange('a', 100, 200)).toEqual(value.subarray(100, 200));
    });
    expect(requests).toMatchObject([
      { method: 'PUT', url: expect.stringMatching(/^\/media\//) },
      { method: 'GET', headers: { range: 'bytes=100-199' } },
    ]);
  });

  it('list and delete a thousand keys at a time', async () => {
    const store = open();
    const keys = Array.from({ length: 2100 }, (_, index) => `k${index}`).sort();
    await store.setMany(keys.map((key) => ({ key, value: Buffer.of(1) })));
    const listing = await requestsOf(async () => expect(await keysOf(store)).toEqual(keys));
    expect(listing).toHaveLength(3);
    const deleting = await requestsOf(async () => {
      expect(await store.deleteMany([...keys.slice(0, 1100), 'k0x'])).toBe(1100);
    });
    expect(deleting.length).toBeLessThanOrEqual(4);
    expect(await store.clear('')).toBe(1000);
    expect(await keysOf(store)).toEqual([]);
  });

  it('leave alone other objects and the stores around', async () => {
    const [store, inner, beside] = ['p', 'p/q', 'pp'].map((prefix) => open({}, s3.url(prefix)));
    for (const each of [store, inner, beside]) await each.set('a', value);
    await s3.client.send(new PutObjectCommand({ Bucket: 'media', Key: 'p/notes.txt', Body: 'x' }));
    expect(await store.clear('')).toBe(1);
    expect([await keysOf(inner), await keysOf(beside)]).toEqual([['a'], ['a']]);
  });
});

describe('settings', () => {
  it("come from AWS's variables", async () => {
    onTestFinished(() => void vi.unstubAllEnvs());
    for (const [name, text] of Object.entries(s3.env)) vi.stubEnv(name, text);
    vi.stubEnv('AWS_REGION', 'eu-west-3');
    const store = open({ credentials: undefined }, 's3://media/from-env');
    const [request] = await requestsOf(() => store.set('a', value));
    expect(request.headers.authorization).toContain('/eu-west-3/s3/');
    expect(await open({}, s3.url('from-env')).get('a')).toEqual(value);
  });

  it("come from the user's client, which outlives the store", async () => {
    const { endpoint, region, credentials } = s3;
    const client = new S3Client({ endpoint, region, credentials, forcePathStyle: true });
    onTestFinished(() => client.destroy());
    const first = new S3Store({ client, bucket: 'media', prefix: 'own' });
    await first.set('a', value);
    await first.close();
    expect(await new S3Store('s3://media/own', { client }).get('a')).toEqual(value);
  });

  it('with a wrong key are AUTH_FAILED, which shows no secret', async () => {
    const credentials = { ...s3.credentials, secretAccessKey: 'hunter2' };
    const error = await open({ credentials })
      .get('a')
      .catch((thrown) => thrown);
    expect(error.code).toBe('AUTH_FAILED');
    expect(inspect(error, { depth: 10 })).not.toMatch(/hunter2|Signature=/);
  });

  it('with a wrong bucket are UNAVAILABLE, and no miss', async () => {
    const store = open({}, s3.url().replace('media', 'absent'));
    await expect(store.get('a')).rejects.toThrow(/UNAVAILABLE.*bucket does not exist/);
    await expect(keysOf(store)).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  });
});

describe('a fault', () => {
  it.each([
    { status: 500 },
    { status: 503, code: 'SlowDown' },
    { dropReply: true },
    { silent: true },
    { cutAfter: 1000 },
    { stallAfter: 1000 },
  ])('that passes is not noticed: %j', async (fault) => {
    const store = open({ timeout: '1s', retries: 5 });
    s3.proxy.fail({ ...fault, times: 1 });
    await store.set('a', value);
    s3.proxy.fail({ ...fault, times: 1 });
    const reads = await requestsOf(async () => expect(await store.get('a')).toEqual(value));
    expect(reads.length).toBeGreaterThan(1);
  });

  it.each([
    [{ status: 500 }, 'UNAVAILABLE', 'OUTCOME_UNKNOWN'],
    [{ status: 503, code: 'SlowDown' }, 'UNAVAILABLE', 'UNAVAILABLE'],
    [{ status: 403, code: 'AccessDenied' }, 'AUTH_FAILED', 'AUTH_FAILED'],
    [{ status: 404, body: '<html>Not found</html>' }, 'UNAVAILABLE', 'UNAVAILABLE'],
    [{ status: 507 }, 'STORE_FULL', 'STORE_FULL'],
    [{ dropReply: true }, 'TIMEOUT', 'OUTCOME_UNKNOWN'],
    [{ silent: true }, 'TIMEOUT', 'OUTCOME_UNKNOWN'],
  ])('that lasts has a code: %j', async (fault, read, write) => {
    const store = open({ timeout: '1s', retries: 1 });
    s3.proxy.fail(fault);
    await expect(store.get('a')).rejects.toMatchObject({ code: read });
    await expect(store.set('a', value)).rejects.toMatchObject({ code: write });
  });

  it('of an absent server is UNAVAILABLE, until it is back', async () => {
    const store = open();
    await s3.proxy.goAway();
    await expect(store.set('a', value)).rejects.toMatchObject({ code: 'UNAVAILABLE' });
    await s3.proxy.heal();
    expect(await store.get('a')).toBeUndefined();
  });

  it('is a trickle, but not a slow transfer that moves', async () => {
    const store = open({ timeout: '2s', retries: 0 });
    await store.set('a', value);
    s3.proxy.fail({ bytesPerSecond: 100_000 });
    expect(await store.get('a')).toEqual(value);
    s3.proxy.fail({ bytesPerSecond: 100 });
    await expect(store.get('a')).rejects.toMatchObject({ code: 'TIMEOUT' });
  });

  it('does not hold up close', async () => {
    const store = open({ timeout: '1h', closeTimeout: 50 });
    s3.proxy.fail({ silent: true });
    const failed = expect(store.get('a')).rejects.toMatchObject({ code: 'CLOSED' });
    await store.close();
    await failed;
  });
});
