import assert from 'node:assert/strict';
import { assertFails } from '../assertions.js';
import { times } from '../fixtures.js';
import { audio, format, video } from '../media/fixtures.js';
import { type RedisIOContext, redisioCase } from './fixtures.js';

const NOTHING = { sources: [] };
const ofKind = (codec_type: string) => ({ codecpar: { codec_type } });
const STREAMS = [
  video,
  ...times(9, () => audio(4)),
  ...times(3, () => ofKind('subtitle')),
  ofKind('data'),
];

/** The store starts with the items A to E and X to Z. */
const relationshipCase = (name: string, run: (context: RedisIOContext) => Promise<void>) =>
  redisioCase(name, async (context) => {
    await Promise.all([...'ABCDEXYZ'].map((each) => context.io.storeFormat(format(each, STREAMS))));
    await run(context);
  });

export const relationshipCases = [
  relationshipCase(
    'creates, queries and deletes equivalents, by name or by format',
    async ({ io }) => {
      assert.deepEqual(await io.createEquivalent('A', format('B')), [1, 1]);
      assert.deepEqual(await io.createEquivalent('B', 'A'), [0, 0]);
      await io.createEquivalent('B', 'C');
      await assertFails(io.createEquivalent('A', 'absent'), 'ITEM_NOT_FOUND');
      assert.deepEqual(await io.queryEquivalent('A'), ['B']);
      assert.deepEqual(await io.queryEquivalent(format('A'), 2), ['B', 'C']);
      assert.deepEqual(await io.queryEquivalent('B'), ['A', 'C']);
      assert.deepEqual(await io.queryEquivalent('absent'), []);
      assert.deepEqual(await io.deleteEquivalent('A', 'C'), [0, 0]);
      assert.deepEqual(await io.deleteEquivalent(format('B'), 'A'), [1, 1]);
      assert.deepEqual(await io.queryEquivalent('A', 2), []);
    },
  ),

  relationshipCase(
    'creates a rendition once, from one source, in one direction',
    async ({ io }) => {
      assert.deepEqual(await io.createRendition('A', format('B')), [1, 'OK']);
      assert.deepEqual(await io.createRendition('A', 'B'), [0, 'OK']);
      assert.deepEqual(await io.createRendition('A', 'B', { video: 'video' }), [0, 'OK', 'OK']);
      await assertFails(io.createRendition('B', 'A'), 'RELATION_LOOP');
      await assertFails(io.createRendition('C', 'B'), 'MAKER_EXISTS');
      await assertFails(io.createRendition('absent', 'C'), 'ITEM_NOT_FOUND');
      await assertFails(io.createRendition('A', 'absent'), 'ITEM_NOT_FOUND');
    },
  ),

  relationshipCase('takes every notation of a stream map, and checks it', async ({ io }) => {
    const stream_map = {
      video: 'default',
      audio_0: 'audio_2',
      stream_2: 'stream_4',
      audio_2: ['audio_0', 'audio_1'],
      audio_3: 'audio_7[3]',
      audio_4: ['audio_8[1]', 'audio_6[0]'],
      subtitle: 'subtitle_2',
      data: 'data',
    };
    await assertFails(
      io.createRendition('A', 'B', { ...stream_map, audio: 'audio' }),
      'INVALID_STREAM_MAP',
    );
    await assertFails(io.createRendition('A', 'B', { audio: 'audio_7[4]' }), 'INVALID_STREAM_MAP');
    await assertFails(io.createRendition('A', 'B', { audio: 'audio_9' }), 'STREAM_NOT_FOUND');
    await assertFails(io.createRendition('A', 'B', { attachment: 'data' }), 'STREAM_NOT_FOUND');
    assert.deepEqual(await io.createRendition('A', 'B', stream_map), [1, 'OK', 'OK']);
    assert.deepEqual(await io.queryRendition('B'), { sources: ['A'], stream_map });
  }),

  relationshipCase(
    'queries sources to a depth, nearest first, and direct dependencies',
    async ({ io }) => {
      const stream_map = { video: 'video', audio: ['audio_0', 'audio_1'], subtitle: 'subtitle' };
      await io.createRendition('B', 'A', stream_map);
      for (const [source = '', target = ''] of ['CB', 'DC', 'AZ', 'AX', 'AY', 'XE'])
        await io.createRendition(source, target);
      assert.deepEqual(await io.queryRendition('A', true, 2), {
        sources: ['B', 'C'],
        stream_map,
        dependencies: ['X', 'Y', 'Z'],
      });
      assert.deepEqual(await io.queryRendition('A', 3), { sources: ['B', 'C', 'D'], stream_map });
      assert.deepEqual(await io.queryRendition('A', 1, 2), await io.queryRendition('A', true, 2));
      assert.deepEqual(await io.queryRendition(format('X')), { sources: ['A'] });
      assert.deepEqual(await io.queryRendition('D', true), { sources: [], dependencies: ['C'] });
      for (const name of ['news', 'absent']) {
        assert.deepEqual(
          [await io.queryRendition(name), await io.queryRendition(name, true)],
          [NOTHING, NOTHING],
        );
      }
    },
  ),

  relationshipCase('deletes a rendition, and says whether it had a stream map', async ({ io }) => {
    await Promise.all([
      io.createRendition('A', 'B', { video: 'video' }),
      io.createRendition('A', 'C'),
    ]);
    assert.deepEqual(await io.deleteRendition('B', 'A'), [0, 0, 0]);
    assert.deepEqual(await io.deleteRendition(format('A'), 'B'), [1, 1, 1]);
    assert.deepEqual(await io.deleteRendition('A', 'C'), [1, 1, 0]);
    assert.deepEqual(await io.deleteRendition('A', 'C'), [0, 0, 0]);
    assert.deepEqual(await io.queryRendition('A', true), NOTHING);
  }),

  relationshipCase(
    'creates a transformation by its rules, and never overwrites one',
    async ({ io }) => {
      await assertFails(io.createTransformation('A', ['B', 'B']), 'INVALID_RELATION');
      await assertFails(io.createTransformation('A', ['B', 'absent']), 'ITEM_NOT_FOUND');
      assert.deepEqual(await io.createTransformation(['A', format('B')], ['C', 'D', 'E']), [2, 3]);
      await io.createRendition('E', 'X');
      await assertFails(io.createTransformation(['A', 'B'], ['C', 'D', 'E']), 'MAKER_EXISTS');
      await assertFails(io.createTransformation('Y', 'X'), 'MAKER_EXISTS');
      await assertFails(io.createTransformation('X', 'A'), 'RELATION_LOOP');
      await assertFails(io.createTransformation('Y', 'Y'), 'RELATION_LOOP');
    },
  ),

  relationshipCase(
    'gives a recipe back as an object, a string or an empty string',
    async ({ io }) => {
      const recipe = {
        filterType: 'video',
        inputParams: { width: 1920 },
        filterSpec: 'scale=1280:720',
      };
      await io.createTransformation(['C', 'D', 'C'], ['A', 'B'], recipe, [0, 90000]);
      assert.deepEqual(await io.queryTransformation(format('B')), {
        sources: ['C', 'D', 'C'],
        targets: ['A', 'B'],
        recipe,
        bounds: [0, 90000],
      });
      for (const [given, reply] of [
        [undefined, ''],
        ['hflip', 'hflip'],
        ['42', '42'],
        ['{"a":1}', { a: 1 }],
      ]) {
        await io.createTransformation('E', 'X', given);
        assert.deepEqual(await io.queryTransformation('X'), {
          sources: ['E'],
          targets: ['X'],
          recipe: reply,
        });
        await io.deleteTransformation('X');
      }
    },
  ),

  relationshipCase('queries the transformations that a source is part of', async ({ io }) => {
    await io.createTransformation('C', ['X', 'Y', 'Z']);
    await io.createTransformation(['C', 'D', 'C'], ['A', 'B']);
    await io.createRendition('C', 'E');
    assert.deepEqual(await io.queryTransformation('C', true), {
      source: 'C',
      transformations: [
        ['A', 'B'],
        ['X', 'Y', 'Z'],
      ],
    });
    for (const name of ['E', 'absent']) {
      assert.deepEqual(
        [await io.queryTransformation(name), await io.queryTransformation(name, true)],
        [NOTHING, NOTHING],
      );
    }
  }),

  relationshipCase('deletes a transformation by one target or by all of them', async ({ io }) => {
    const create = () => io.createTransformation(['A', 'B'], ['X', 'Y', 'Z']);
    await create();
    await assertFails(io.deleteTransformation(['X', 'Y']), 'RELATION_NOT_FOUND');
    assert.deepEqual(await io.deleteTransformation(['Z', 'X', 'Y']), [2, 3]);
    await create();
    assert.deepEqual(await io.deleteTransformation('Y'), [2, 3]);
    await assertFails(io.deleteTransformation('X'), 'RELATION_NOT_FOUND');
  }),
];
