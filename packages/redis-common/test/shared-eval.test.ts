import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import { shareable, toCommand } from '../src/scripts/shared-eval.js';
import { useRedis } from './support/fixtures.js';

/** Replies with its keys and arguments, each after a letter for its type. */
const ECHO = shareable(`
  local function run(A, k, last)
    local seen = {}
    for i = k + 1, last do seen[#seen + 1] = 'k' .. K[i] end
    for i = 1, #A - 1 do
      seen[#seen + 1] = type(A[i]) == 'number' and 'n' .. pack('>d', A[i]) or 's' .. A[i]
    end
    return seen
  end
`);

function echoOf(arg) {
  if (typeof arg !== 'number') return `73${Buffer.from(arg).toString('hex')}`;
  const double = Buffer.alloc(8);
  // The sign of zero is not kept.
  double.writeDoubleBE(arg + 0);
  return `6e${double.toString('hex')}`;
}

const length = fc.constantFrom(0, 1, 31, 32, 127, 128, 255, 256, 257, 1023, 1024, 66_000);
const argument = fc.oneof(
  fc.double({ noNaN: true }),
  fc.maxSafeInteger(),
  fc.constantFrom(-1, 0, 0.5, 127, 128, 2 ** 32, 2 ** 32 + 1, Infinity, -Infinity),
  fc.string({ unit: 'binary' }),
  fc
    .tuple(length, fc.constantFrom('', '\0', '\x7f', '\x80', 'ā'))
    .map(([n, end]) => 'a'.repeat(n) + end),
  fc.tuple(length, fc.uint8Array({ minLength: 1 })).map(([n, fill]) => Buffer.alloc(n, fill)),
);

describe.skipIf(noRedis)('a shared EVAL', () => {
  const redis = useRedis();

  async function expectEchoed(runs) {
    const [name, ...words] = toCommand(runs.map((run) => ({ ...run, script: ECHO })));
    const replies = await redis.admin.callBuffer(name, ...words);
    expect(replies.map((reply) => reply.map((word) => word.toString('hex')))).toEqual(
      runs.map(({ keys, args }) => [
        ...keys.map((key) => Buffer.from(`k${key}`).toString('hex')),
        ...args.map(echoOf),
      ]),
    );
  }

  it('gives each run its own keys and arguments, exactly', async () => {
    const keys = fc.array(fc.string(), { maxLength: 3 });
    const runs = fc.array(fc.record({ keys, args: fc.array(argument) }), {
      minLength: 1,
      maxLength: 4,
    });
    await fc.assert(fc.asyncProperty(runs, expectEchoed), { seed: 7, numRuns: 150 });
  });

  it('carries more than the packer has room for, and then a small run again', async () => {
    const args = Array.from(
      { length: 9000 },
      (_, n) => [n, `${n}`, Buffer.alloc(n % 500, n)][n % 3],
    );
    await expectEchoed([{ keys: ['a'], args }]);
    await expectEchoed([{ keys: [], args: ['b'] }]);
  });
});
