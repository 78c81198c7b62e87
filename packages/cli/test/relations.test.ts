import { join } from 'node:path';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { MediaStore, Relations } from '@beamstore/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { addMapping, parseRecipe, parseTicks } from '../src/relation-options.js';
import { SAMPLE, shell } from './run.js';

const streams = ['video', 'audio', 'audio'].map((codec_type) => ({
  codecpar: { codec_type, channels: 2 },
}));

/** A store with these items, and the command on it. Arguments are split at spaces. */
async function storeOf(...names: string[]) {
  const { run: runWords, folder } = shell();
  const driver = new LmdbDriver(join(folder, '.beamstore'));
  onTestFinished(() => driver.close());
  const media = new MediaStore({ driver });
  for (const url of names) await media.putFormat({ url, streams });
  const run = (line: string, ...more: string[]) => runWords(...line.split(' '), ...more);
  const json = async (line: string) => JSON.parse((await run(`${line} --json`)).stdout);
  return { run, json, driver, media, relations: new Relations({ driver }) };
}

/** `master` makes `proxy`, which with `logo` makes `branded`. */
async function family() {
  const store = await storeOf('master', 'proxy', 'logo', 'branded');
  await store.relations.addRendition({ source: 'master', target: 'proxy' });
  await store.relations.addTransformation({ sources: ['proxy', 'logo'], targets: ['branded'] });
  return store;
}

it('keeps items and relations under --prefix', async () => {
  const { run, json, driver, media } = await storeOf('unprefixed');
  await new MediaStore({ driver, prefix: 'studio' }).putFormat({ url: 'copy', streams });
  await run('--prefix studio import --name clip', SAMPLE);
  await run('relate equivalent clip copy --prefix studio');
  expect(await json('ls --prefix studio')).toEqual(['clip', 'copy']);
  expect(await new Relations({ driver, prefix: 'studio' }).equivalents('clip')).toEqual(['copy']);
  expect(await media.list()).toEqual(['unprefixed']);
});

describe('relate', () => {
  it('adds, shows and removes each kind of relation', async () => {
    const { run, json, relations } = await storeOf('master', 'proxy', 'copy', 'mix\x1b');
    await Promise.all([
      run('relate equivalent proxy copy'),
      run('relate rendition master proxy --map video=0 --map audio=audio_0[1],audio_1[0]'),
      run('relate transformation mix\x1b -s proxy -s proxy --recipe {"gain":2} --start -5'),
    ]);
    const [shown, info, related] = await Promise.all([
      run('relate show proxy'),
      run('info proxy'),
      json('relate show proxy'),
    ]);
    expect(shown.stdout.split('\n').map((line) => line.split(/ {2,}/))).toEqual([
      ['equivalent to', '"copy"'],
      ['rendition of', '"master"', 'video=stream_0 audio=audio_0[1],audio_1[0]'],
      ['source of transformation', '"mix\\u001b"', '{"gain":2} from pts -5'],
      [''],
    ]);
    expect(info.stdout).toMatch(/Relations\n +equivalent to +"copy"\n +rendition of +"master"/);
    expect(related).toMatchObject({
      equivalents: ['copy'],
      maker: { streamMap: { audio: ['audio_0[1]', 'audio_1[0]'] } },
      uses: [{ sources: ['proxy', 'proxy'], recipe: { gain: 2 }, bounds: { start: -5 } }],
    });

    const removals = await Promise.all([
      json('relate equivalent copy proxy --remove'),
      json('relate rendition master proxy --remove'),
      json('relate transformation mix\x1b --remove'),
    ]);
    expect(removals.map(({ removed }) => removed.kind)).toEqual([
      'equivalent',
      'rendition',
      'transformation',
    ]);
    expect(await relations.equivalents('proxy')).toEqual([]);
    expect(await relations.makerOf('proxy')).toBeUndefined();
    expect(await relations.usesOf('proxy')).toEqual([]);
  });

  it('gives each refusal its exit code and one line', async () => {
    const { run } = await family();
    const refusals = [
      ['relate rendition branded master', 1, 'RELATION_LOOP'],
      ['relate rendition master logo --map audio=audio[2]', 2, 'INVALID_STREAM_MAP'],
      ['relate rendition master', 2, 'INVALID_ARGUMENT'],
      ['relate transformation logo', 2, 'INVALID_RELATION'],
      ['relate rendition logo proxy --remove', 3, 'RELATION_NOT_FOUND'],
      ['relate rendition logo proxy', 4, 'MAKER_EXISTS'],
    ] as const;
    expect(await Promise.all(refusals.map(([line]) => run(line)))).toMatchObject(
      refusals.map(([, code, error]) => ({
        code,
        stdout: '',
        stderr: expect.stringMatching(`^${error}: .*\n$`),
      })),
    );
  });

  it('reads maps, recipes and bounds without guessing', () => {
    expect(addMapping('1=2[0]', { video: 'video' })).toEqual({
      video: 'video',
      stream_1: 'stream_2[0]',
    });
    for (const bad of ['video', 'audio=', 'audio=a,', 'video=0'])
      expect(() => addMapping(bad, { video: 'video' })).toThrow();
    expect(parseRecipe('[0][1]overlay')).toBe('[0][1]overlay');
    expect(() => parseRecipe('{gain:2}')).toThrow('not JSON');
    expect(parseTicks('15947634569000323')).toBe(15947634569000323n);
    expect(() => parseTicks('1.5')).toThrow();
  });
});

it('lists a lineage in either direction, sources first', async () => {
  const { run, json } = await family();
  const [down, up] = await Promise.all([
    run('lineage master --downstream'),
    json('lineage branded --depth 1'),
  ]);
  expect(down.stdout).toBe(
    'proxy    rendition of "master"\nbranded  transformation of "proxy", "logo"\n',
  );
  expect(up).toHaveLength(2);
  expect(up).toContainEqual({ name: 'logo', depth: 1, maker: null });
});

describe('rm', () => {
  it('deletes nothing if an item would lose its source, but takes both in any order', async () => {
    const { run, json, media } = await family();
    expect(await run('rm branded master')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^ITEM_IN_USE: "master" .* "proxy".*--detach.*--cascade/),
    });
    expect(await media.list()).toHaveLength(4);
    expect(await json('rm proxy branded')).toEqual({ deleted: ['branded', 'proxy'] });
  });

  it('keeps dependents with --detach', async () => {
    const { json, relations } = await family();
    expect(await json('rm master --detach')).toEqual({ deleted: ['master'] });
    expect(await relations.makerOf('proxy')).toBeUndefined();
  });

  it('names all that --cascade deletes', async () => {
    const { json, media } = await family();
    expect(await json('rm master --cascade')).toEqual({ deleted: ['branded', 'proxy', 'master'] });
    expect(await media.list()).toEqual(['logo']);
  });
});

it('fails verify until a damaged store is repaired', async () => {
  const { run, json, driver, media } = await storeOf();
  await media.putFormat({ url: 'news', streams });
  const keys: string[] = [];
  for await (const key of driver.keys('')) keys.push(key);
  await driver.delete(keys.find((key) => key.endsWith('news')) as string);

  expect(await run('verify')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^Problem in "news": /),
    stderr: expect.stringMatching(/^CORRUPT_DATA: .*--repair/),
  });
  expect(await json('verify --repair')).toMatchObject({
    problems: [],
    repaired: [{ name: 'news' }],
  });
  expect(await run('verify')).toMatchObject({
    code: 0,
    stdout: 'Checked 1 item and 0 elements. The store is sound.\n',
  });
});

it('gives the length that a trimmed item has now', async () => {
  const { run, json, media } = await storeOf();
  await run('import', SAMPLE);
  for (const stream of [0, 1]) await media.deleteRange('clip', stream, { to: { seconds: 3.99 } });
  expect(await json('info clip')).toMatchObject({ start: 4, seconds: 6 });
});
