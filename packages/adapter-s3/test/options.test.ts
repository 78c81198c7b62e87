import { S3Store } from '@beamstore/adapter-s3';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { keyOf, namePrefixOf, objectOf } from '../src/object-names.ts';

process.env.AWS_EC2_METADATA_DISABLED = 'true';
const credentials = { accessKeyId: 'id', secretAccessKey: 'hunter2' };

it('names objects as released stores have them', () => {
  expect(objectOf('{Ab}:é/_-.').name).toBe('.7bAb.7d.3a.c3.a9.2f_-.2e.bin');
  expect(objectOf('a'.repeat(240)).name).toBe(`${'a'.repeat(240)}.bin`);
  expect(objectOf('a'.repeat(241)).name).toMatch(/^a{160}-[\da-f]{64}\.keyed$/);
});

it('gives every key a short, plain name that leads back to it and keeps its prefixes', () => {
  const text = fc.string({ unit: 'binary', maxLength: 120, size: 'max' });
  const property = fc.property(text, text, (start, rest) => {
    const { name, header } = objectOf(start + rest);
    expect(name).toMatch(/^[\w.-]{1,255}$/);
    expect(keyOf(name, header)).toBe(start + rest);
    expect(name.startsWith(namePrefixOf(start))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it.each([
  's3://bucket',
  's3://bucket/a/b%20c%3F',
  's3://bucket/a?endpoint=http://127.0.0.1:1&region=eu-west-1&forcePathStyle=false',
])('has the location %s, without its credentials', (url) => {
  expect(new S3Store(url, { credentials }).location).toBe(url);
});

it.each([
  ['https://bucket/a', {}, /form s3:/],
  ['s3://id:hunter2@bucket/a', {}, /cannot hold a key/],
  ['s3://id:hun/hunter2@bucket/a', {}, /cannot hold a key/],
  ['s3://bucket/a?secret=hunter2', {}, /only the parameters/],
  ['s3://bucket/a/../b', {}, /prefix/],
  ['s3://bucket/100%', {}, /%25/],
  ['s3:///a', {}, /bucket/],
  ['s3://bucket', { endpoint: 'http://id:hunter2@127.0.0.1' }, /endpoint/],
  ['s3://bucket', { bucket: 'other' }, /twice/],
  ['s3://bucket', { retries: -1 }, /retries/],
  ['s3://bucket', { timeout: 0 }, /timeout/],
  ['s3://bucket', { credentials: { secretAccessKey: 'hunter2' } }, /accessKeyId/],
  ['s3://bucket', { client: {} }, /S3Client/],
  ['s3://bucket', { acl: 'public' }, /no option/],
])('refuses %s with %j, and shows no secret', (url, options, message) => {
  const make = () => new S3Store(url, { credentials, ...options });
  expect(make).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
  expect(make).toThrow(message);
  expect(make).not.toThrow(/hunter2/);
});
