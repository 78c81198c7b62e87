import fc from 'fast-check';
import { expect, it } from 'vitest';
import { escapeSegment, partitionOf, partitionPrefix } from '../src/contract/keys.js';

const unit = fc.constantFrom(...'%:{}u3AD80 \0\n\x7fé🎬', '\ud800', '\udc00', '%3A', '%uD800');
const text = fc.string({ unit });
const options = { seed: 1, numRuns: 1000 };

it.each([
  ['a:{b}:c', '{b}'],
  ['{a}{b}', '{a}'],
  ['{{a}}', '{{a}'],
  ['}{a}', '{a}'],
  ['plain', 'plain'],
  ['{open', '{open'],
  ['{}{a}', '{}{a}'],
])('puts %s in the partition %s', (key, partition) => {
  expect(partitionOf(key)).toBe(partition);
});

it('escapes text to a well-formed segment from which it can be recovered', () => {
  const recover = (segment) =>
    segment.replace(/%u(.{4})|%(..)/g, (_, wide, narrow) =>
      String.fromCharCode(Number.parseInt(wide ?? narrow, 16)),
    );
  const property = fc.property(text, (original) => {
    const segment = escapeSegment(original);
    expect(segment).not.toMatch(/[:{}\p{Cc}]/u);
    expect(segment.isWellFormed()).toBe(true);
    expect(recover(segment)).toBe(original);
  });
  fc.assert(property, options);
});

it('leaves ordinary text readable', () => {
  expect(partitionPrefix('app:v1', 'news/é 🎬.mp4')).toBe('app:v1:{news/é 🎬.mp4}:');
});

it('keeps every key under a partition prefix in that partition', () => {
  const property = fc.property(text, text.filter(Boolean), text, (prefix, name, rest) => {
    expect(partitionOf(partitionPrefix(prefix, name) + rest)).toBe(`{${escapeSegment(name)}}`);
  });
  fc.assert(property, options);
});
