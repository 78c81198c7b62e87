import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { Relations } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { SHORT_TTL } from '../case.js';
import { bytes, times } from '../fixtures.js';
import { collect, format, mediaCase, packet, tens } from './fixtures.js';

export const resolvingCases = [
  mediaCase(
    'takes an expired payload from an equivalent, before asking the hook',
    async ({ adapter, media, mediaPrefix, elsewhere, pass }) => {
      const relations = new Relations({ driver: adapter, prefix: mediaPrefix });
      await Promise.all(['near', 'far'].map((name) => media.putFormat(format(name))));
      await Promise.all([
        relations.addEquivalent('news', 'near'),
        relations.addEquivalent('near', 'far'),
      ]);
      await media.write('news', tens(3), { ttl: SHORT_TTL });
      await media.write('near', [packet(0), packet(10, { data: bytes('another size') })]);
      await media.write('far', packet(10));
      await pass(SHORT_TTL);

      const reader = await elsewhere({
        resolvePayload: (name, { pts }) => bytes(`made ${name} ${pts}`),
      });
      const expected = ['packet 0', 'packet 10', 'made news 20'];
      assert.deepEqual(
        (await collect(reader.read('news', 0))).map(({ data }) => String(data)),
        expected,
      );
      await Promise.all([media.delete('near'), media.delete('far')]);
      assert.deepEqual(
        (await collect(media.read('news', 0))).map(({ data }) => String(data)),
        expected,
      );
    },
  ),

  mediaCase(
    'asks the hook once for all concurrent readers, and gives each its own bytes',
    async ({ media, elsewhere, storedKeys }) => {
      await media.write('news', { type: 'Frame', stream_index: 0, pts: 0, buf_sizes: [1, 1] });
      let calls = 0;
      const resolvePayload = async () => {
        calls++;
        await sleep(20);
        return [bytes('y'), bytes('uv')];
      };
      const stores = await Promise.all(times(3, () => elsewhere({ resolvePayload })));
      const planes = await Promise.all(
        stores.flatMap((store) =>
          times(3, () => store.getPayload('news', 0, 'first', { plane: 1 })),
        ),
      );
      planes[0]?.fill(0);
      assert.deepEqual(
        planes.slice(1),
        times(8, () => bytes('uv')),
      );
      assert.equal(calls, 1);
      assert.deepEqual(
        (await media.find('news', 0, 'first', { type: 'Frame' }))?.buf_sizes,
        [1, 2],
      );
      assert.ok((await storedKeys()).every((key) => !key.includes('resolving')));
    },
  ),

  mediaCase(
    'reports a hook that fails, and asks it again next time',
    async ({ media, elsewhere }) => {
      await media.write('news', packet(0, { data: null }));
      const answers = [
        () => assert.fail('The encoder is busy.'),
        () => 'text',
        () => undefined,
        () => bytes('made'),
      ];
      const reader = await elsewhere({ resolvePayload: () => answers.shift()?.() as never });
      assert.equal((await reader.find('news', 0, 'first', { payload: false }))?.data, null);
      await assertFails(reader.find('news', 0, 'first'), 'RESOLVER_FAILED');
      await assertFails(reader.find('news', 0, 'first'), 'RESOLVER_FAILED');
      await assertFails(reader.getPayload('news', 0, 'first'), 'PAYLOAD_MISSING');
      assert.deepEqual(await reader.getPayload('news', 0, 'first'), bytes('made'));
    },
  ),

  mediaCase('does not store a made payload over a newer element', async ({ media, elsewhere }) => {
    await media.write('news', packet(0, { data: null }));
    const reader = await elsewhere({
      async resolvePayload() {
        await media.write('news', packet(0, { data: bytes('newer') }));
        return bytes('older');
      },
    });
    await reader.find('news', 0, 'first');
    assert.deepEqual(await media.getPayload('news', 0, 'first'), bytes('newer'));
  }),
];
