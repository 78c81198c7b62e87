import assert from 'node:assert/strict';
import { Relations } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import type { Case } from '../case.js';
import { times } from '../fixtures.js';
import {
  audio,
  format,
  intercepted,
  type MediaContext,
  mediaCase,
  tens,
  video,
} from './fixtures.js';

interface RelationContext extends MediaContext {
  relations: Relations;
  /** Records renditions along a path such as `'ABC'`. */
  chain(path: string): Promise<void>;
  /** Relations on the same data, in an instance of their own. */
  rival(): Promise<Relations>;
}

/** The store starts with the items A to F. */
function relationCase(name: string, run: (context: RelationContext) => Promise<void>): Case {
  return mediaCase(name, async (context) => {
    const { adapter, media, mediaPrefix: prefix } = context;
    await Promise.all([
      media.delete('news'),
      ...[...'ABCDEF'].map((each) => media.putFormat(format(each))),
    ]);
    const relations = new Relations({ driver: adapter, prefix });
    await run({
      ...context,
      relations,
      rival: async () => new Relations({ driver: await context.other(), prefix }),
      async chain(path) {
        for (let at = 1; at < path.length; at++)
          await relations.addRendition({ source: path.charAt(at - 1), target: path.charAt(at) });
      },
    });
  });
}

const made = (sources: string, targets: string) => ({
  sources: [...sources],
  targets: [...targets],
});
const codeOf = (call: Promise<unknown>) =>
  call.then(
    () => 'ok',
    ({ code }) => code,
  );
const namesOf = async (lineage: Promise<{ name: string }[]>) =>
  (await lineage).map(({ name }) => name).join('');
const DOWN = { direction: 'downstream' } as const;

export const relationCases = [
  relationCase(
    'records equivalents both ways, and finds them to a depth',
    async ({ relations, storedKeys }) => {
      const before = await storedKeys();
      const pairs = [
        ['A', 'B'],
        ['B', 'C'],
        ['C', 'D'],
        ['D', 'B'],
      ] as const;
      for (const [a, b] of pairs) assert.equal(await relations.addEquivalent(a, b), true);
      assert.equal(await relations.addEquivalent('B', 'A'), false);
      assert.deepEqual(await relations.equivalents('D'), ['B', 'C']);
      assert.deepEqual(await relations.equivalents('D', { depth: Infinity }), ['B', 'C', 'A']);
      await assertFails(relations.addEquivalent('A', 'A'), 'INVALID_RELATION');
      assert.equal(await relations.removeEquivalent('A', 'C'), false);
      for (const [a, b] of pairs) assert.equal(await relations.removeEquivalent(b, a), true);
      assert.deepEqual(await storedKeys(), before);
    },
  ),

  relationCase('relates only items that exist', async ({ relations }) => {
    await assertFails(relations.addEquivalent('A', 'Z'), 'ITEM_NOT_FOUND');
    await assertFails(relations.addRendition({ source: 'Z', target: 'A' }), 'ITEM_NOT_FOUND');
    await assertFails(relations.addTransformation(made('A', 'BZ')), 'ITEM_NOT_FOUND');
    await assertFails(relations.lineage('Z'), 'ITEM_NOT_FOUND');
    assert.equal(await relations.makerOf('B'), undefined);
  }),

  relationCase('gives an item one maker, of either kind', async ({ relations, chain }) => {
    await chain('AB');
    await relations.addTransformation(made('A', 'C'));
    for (const target of 'BC') {
      await assertFails(relations.addRendition({ source: 'D', target }), 'MAKER_EXISTS');
      await assertFails(relations.addTransformation(made('A', `E${target}`)), 'MAKER_EXISTS');
    }
    assert.equal(await relations.makerOf('E'), undefined);
    assert.equal(await relations.removeRendition('A', 'C'), undefined);
    assert.equal(await relations.removeTransformation('B'), undefined);
  }),

  relationCase(
    'refuses a loop through any mix of makers, but not shared ancestors',
    async ({ relations, chain }) => {
      await chain('AB');
      await relations.addTransformation(made('A', 'C'));
      await relations.addTransformation(made('BCA', 'D'));
      await chain('DE');
      await assertFails(chain('EA'), 'RELATION_LOOP');
      await assertFails(chain('FF'), 'RELATION_LOOP');
      await assertFails(relations.addTransformation(made('FE', 'A')), 'RELATION_LOOP');
      await chain('FA');
      assert.equal(await namesOf(relations.lineage('E')), 'FABCD');
    },
  ),

  relationCase(
    'lets only one of two racing relations close a loop or take a target',
    async ({ relations, rival, chain }) => {
      const other = await rival();
      await Promise.all([chain('AB'), chain('CD')]);
      for (let round = 0; round < 10; round++) {
        const loop = [
          relations.addRendition({ source: 'B', target: 'C' }),
          other.addTransformation(made('D', 'A')),
        ];
        const claim = [
          relations.addRendition({ source: 'E', target: 'F' }),
          other.addTransformation(made('E', 'F')),
        ];
        const codes = await Promise.all([...loop, ...claim].map(codeOf));
        assert.deepEqual(codes.sort(), ['MAKER_EXISTS', 'RELATION_LOOP', 'ok', 'ok']);
        await Promise.all([
          relations.removeRendition('B', 'C'),
          relations.removeRendition('E', 'F'),
          other.removeTransformation('A'),
          other.removeTransformation('F'),
        ]);
      }
    },
  ),

  relationCase(
    'checks again if the graph changes between the check and the commit',
    async ({ adapter, media, mediaPrefix, chain }) => {
      const overtaken = (meanwhile: () => Promise<unknown>) => {
        let first: Promise<unknown> | undefined;
        return new Relations({
          driver: intercepted(adapter, 'commit', () => (first ??= meanwhile())),
          prefix: mediaPrefix,
        });
      };
      await Promise.all([chain('AB'), chain('CD')]);
      await assertFails(
        overtaken(() => chain('BC')).addRendition({ source: 'D', target: 'A' }),
        'RELATION_LOOP',
      );
      await assertFails(
        overtaken(() => media.delete('E')).addEquivalent('F', 'E'),
        'ITEM_NOT_FOUND',
      );
      assert.equal(
        await overtaken(() => media.delete('C', { dependents: 'detach' })).addRendition({
          source: 'F',
          target: 'D',
        }),
        true,
      );
    },
  ),

  relationCase(
    'gives a stream map back as it was, and resolves it to channels',
    async ({ media, relations }) => {
      await media.putFormat(
        format('A', [video, audio(2), audio(3), { codecpar: { codec_type: 'subtitle' } }]),
      );
      await media.putFormat(
        format('B', [audio(5), audio(2), video, { codecpar: { codec_type: 'subtitle' } }]),
      );
      const streamMap = {
        default: 'stream_0',
        audio_1: ['audio_1[2]', 'audio[0]'],
        audio: ['audio_0', 'stream_2'],
        subtitle: 'subtitle',
      };
      await relations.addRendition({ source: 'A', target: 'B', streamMap });
      assert.equal(
        JSON.stringify(await relations.makerOf('B')),
        JSON.stringify({ kind: 'rendition', source: 'A', target: 'B', streamMap }),
      );
      const channels = (stream: number, ...list: number[]) =>
        list.map((channel) => ({ stream, channel }));
      assert.deepEqual(await relations.resolveStreamMap('B'), [
        { stream: 0, sources: [...channels(1, 0, 1), ...channels(2, 0, 1, 2)] },
        { stream: 1, sources: [...channels(2, 2), ...channels(1, 0)] },
        { stream: 2, sources: [{ stream: 0 }] },
        { stream: 3, sources: [{ stream: 3 }] },
      ]);
      await relations.addRendition({ source: 'C', target: 'D' });
      assert.deepEqual(await relations.resolveStreamMap('D'), [
        { stream: 0, sources: [{ stream: 0 }] },
        { stream: 1, sources: channels(1, 0, 1) },
      ]);
      await assertFails(relations.resolveStreamMap('A'), 'RELATION_NOT_FOUND');
    },
  ),

  relationCase('refuses a stream map that does not fit its items', async ({ relations }) => {
    const table = [
      [{ audio: 'audio', stream_1: 'audio' }, 'INVALID_STREAM_MAP'],
      [{ video: 'video', default: 'video' }, 'INVALID_STREAM_MAP'],
      [{ audio: 'audio[2]' }, 'INVALID_STREAM_MAP'],
      [{ video: 'video[0]' }, 'INVALID_STREAM_MAP'],
      [{ audio: ['audio', 'video'] }, 'INVALID_STREAM_MAP'],
      [{ audio: [] }, 'INVALID_STREAM_MAP'],
      [{ audio: 1 }, 'INVALID_STREAM_MAP'],
      ['audio', 'INVALID_STREAM_MAP'],
      [{ audio_1: 'audio' }, 'STREAM_NOT_FOUND'],
      [{ audio: 'audio[-1]' }, 'STREAM_NOT_FOUND'],
    ] as const;
    for (const [streamMap, code] of table) {
      await assertFails(
        relations.addRendition({ source: 'A', target: 'B', streamMap: streamMap as never }),
        code,
      );
    }
    assert.deepEqual(await relations.usesOf('A'), []);
  }),

  relationCase(
    'keeps a transformation with its recipe and bounds',
    async ({ relations, storedKeys }) => {
      const before = await storedKeys();
      const given = {
        ...made('ABA', 'DC'),
        recipe: { filter: 'scale=1280:720' },
        bounds: { start: -5, end: 2n ** 60n },
      };
      await assertFails(relations.addTransformation(made('A', 'CC')), 'INVALID_RELATION');
      await assertFails(relations.addTransformation(made('', 'C')), 'INVALID_RELATION');
      await assertFails(
        relations.addTransformation({ ...given, bounds: [2, 1] }),
        'INVALID_RELATION',
      );
      await relations.addTransformation(given);
      const maker = { kind: 'transformation', ...given };
      assert.deepEqual(
        [await relations.makerOf('C'), ...(await relations.usesOf('A'))],
        [maker, maker],
      );
      assert.equal(await relations.removeTransformation(['C', 'E']), undefined);
      assert.deepEqual(await relations.removeTransformation(['C', 'D']), maker);
      assert.deepEqual(await storedKeys(), before);
    },
  ),

  relationCase('gives a lineage in an order fit for rebuilding', async ({ relations, chain }) => {
    await chain('AEDC');
    await relations.addTransformation(made('AC', 'B'));
    const below = await relations.lineage('A', DOWN);
    assert.deepEqual(
      below.map(({ name, depth }) => name + depth),
      ['E1', 'D2', 'C3', 'B1'],
    );
    assert.deepEqual(below[0]?.maker, { kind: 'rendition', source: 'A', target: 'E' });
    assert.equal(await namesOf(relations.lineage('B')), 'AEDC');
    assert.equal(await namesOf(relations.lineage('C', { depth: 2 })), 'ED');
    assert.equal(await namesOf(relations.lineage('A', { ...DOWN, kind: 'rendition' })), 'EDC');
  }),

  relationCase(
    'refuses to delete a source, unless asked to detach',
    async ({ media, relations, chain }) => {
      await chain('ABC');
      await relations.addTransformation(made('BF', 'DE'));
      await relations.addEquivalent('B', 'F');
      await assertFails(media.delete('B'), 'ITEM_IN_USE');
      assert.equal(await media.delete('D'), true);
      assert.deepEqual(await relations.makerOf('E'), {
        kind: 'transformation',
        ...made('BF', 'E'),
      });
      assert.equal(await media.delete('B', { dependents: 'detach' }), true);
      await media.putFormat(format('B'));
      for (const name of 'ABCEF') {
        const found = [
          await relations.makerOf(name),
          await relations.usesOf(name),
          await relations.equivalents(name),
        ];
        assert.deepEqual(found, [undefined, [], []]);
      }
    },
  ),

  relationCase(
    'deletes everything downstream on request, and leaves no edge behind',
    async ({ media, relations, chain, storedKeys }) => {
      const many = times(60, (nth) => `copy ${nth}`);
      await Promise.all(many.map((name) => media.putFormat(format(name))));
      await Promise.all(many.map((target) => relations.addRendition({ source: 'C', target })));
      await chain('ABC');
      await relations.addTransformation(made('CF', 'DE'));
      await Promise.all([
        relations.addEquivalent('D', 'E'),
        relations.addEquivalent('C', 'A'),
        media.write('E', tens(3)),
      ]);
      assert.equal(await media.delete('B', { dependents: 'cascade' }), true);
      assert.deepEqual(await media.list(), ['A', 'F']);
      await Promise.all([media.delete('A'), media.delete('F')]);
      assert.deepEqual(await storedKeys(), []);
    },
  ),
];
