import { importFile } from '@beamstore/files';
import { describe, expect, it, vi } from 'vitest';
import { noFfmpeg } from '../../../../test/support/tools.js';
import { checksums, decode, ffmpeg, packetsIn, probe } from '../../../files/test/support/ffmpeg.js';
import { fileOf } from '../../../files/test/support/fixtures.js';
import { at, cameraFile, connect, iso, T0 } from '../../../files/test/support/recordings.js';
import { SAMPLE } from '../run.js';
import { open } from './support.js';

/** A playlist's segments as a player counts them, with times in seconds after `T0`. */
function parse(playlist: string) {
  const segments = [];
  let [number, discontinuity, init, start, length] = [0, 0, '', 0, 0];
  for (const line of playlist.trim().split('\n')) {
    const [, tag, value] = /^#EXT(?:-X-)?([^:]+):?(.*)/.exec(line) ?? [];
    if (tag === 'MEDIA-SEQUENCE') number = Number(value);
    if (tag === 'DISCONTINUITY-SEQUENCE') discontinuity = Number(value);
    if (tag === 'DISCONTINUITY') discontinuity++;
    if (tag === 'MAP') init = value.split('"')[1];
    if (tag === 'PROGRAM-DATE-TIME') start = (Date.parse(value) - T0) / 1000;
    if (tag === 'INF') length = Number.parseFloat(value);
    if (!tag) segments.push({ number: number++, discontinuity, init, start, length, uri: line });
  }
  return segments;
}

const shapeOf = (segments) =>
  segments.map(({ start, length, discontinuity }) => [start, length, discontinuity]);

async function serving(...connections) {
  const server = await open();
  for (const [source, start] of connections) await connect(server.media, source, start);
  const get = (path: string) => server.get(`/beams/gate/${path}`);
  const list = async (query = '') => parse((await get(`index.m3u8${query}`)).text);
  async function join(segments) {
    const parts = await Promise.all([segments[0].init, ...segments.map(({ uri }) => uri)].map(get));
    expect(parts.filter(({ status }) => status !== 200)).toEqual([]);
    return fileOf('joined.mp4', Buffer.concat(parts.map(({ bytes }) => bytes)));
  }
  return { ...server, get, list, join };
}

async function picturesIn(file: string) {
  const { stdout, stderr } = await ffmpeg(['-i', file], '-an -vsync passthrough -f framemd5 -');
  expect(`${stderr}`).toBe('');
  return `${stdout}`.match(/\w{32}$/gm);
}

it('refuses times of day on an item that is no recording', async () => {
  const { media, get } = await open();
  await importFile(media, SAMPLE);
  const time = iso(0);
  for (const path of [
    `0/${time}`,
    `all/${time}-last.mp4`,
    `index.m3u8?from=${time}`,
    `timeline?to=${time}`,
  ])
    expect((await get(`/beams/clip/${path}`)).outcome).toBe('400 NOT_A_RECORDING');
});

it('lists a part of a month without reading the rest, and refuses to list all of it', async () => {
  const { media, driver, get } = await open();
  const codecpar = { codec_type: 'video', name: 'h264' };
  await media.putFormat({
    url: 'gate',
    time_of_day: true,
    streams: [{ time_base: [1, 1], codecpar }],
  });
  const data = Buffer.of(1);
  const flags = { KEY: true };
  const packets = Array.from({ length: 54_000 }, (_, nth) => {
    return { stream_index: 0, pts: T0 / 1000 + nth * 48, duration: 48, flags, data };
  });
  await media.write('gate', packets);
  const range = vi.spyOn(driver, 'range');
  const some = await get(`/beams/gate/index.m3u8?from=${iso(960_000)}&to=${iso(964_800)}`);
  expect(parse(some.text)).toHaveLength(100);
  const read = await Promise.all(range.mock.results.map(({ value }) => value));
  expect(read.flat().length).toBeLessThan(packets.length / 20);
  const recent = parse((await get('/beams/gate/index.m3u8')).text);
  expect([recent.length < 1900, recent.at(-1).start]).toEqual([true, 53_998 * 48]);
  expect((await get(`/beams/gate/index.m3u8?from=${iso(0)}`)).outcome).toBe('413 LIMIT_EXCEEDED');
}, 120_000);

it('breaks the playlist at more gaps than one summary lists', async () => {
  const { media, list } = await serving();
  const stream = { time_base: [1, 1000], codecpar: { codec_type: 'video', name: 'h264' } };
  await media.putFormat({ url: 'gate', time_of_day: true, streams: [stream] });
  const picture = { stream_index: 0, duration: 40, flags: { KEY: true }, data: Buffer.of(1) };
  const starts = Array.from({ length: 2100 }, (_, nth) => nth * 3);
  await media.write(
    'gate',
    starts.map((start) => ({ ...picture, pts: T0 + start * 1000 })),
  );
  await media.end('gate');
  expect(shapeOf(await list(`?from=${iso(0)}`))).toEqual(
    starts.map((start, nth) => [start, 0.04, nth]),
  );
});

describe.skipIf(noFfmpeg)('a recording over HTTP', { timeout: 60_000 }, () => {
  it('gives elements, clips and timelines by the time of day', async () => {
    const { get } = await serving(['small.ts', 0], ['small.ts', 600], ['large.ts', 1200]);
    expect((await get(`video/${iso(1)}-2030-01-05T13:00:01.08-01:00`)).json).toHaveLength(3);
    expect((await get(`video/${iso(500)}f`)).json[0].pts).toBe((T0 / 1000 + 600) * 90_000);
    const all = checksums(await decode(await cameraFile('small.ts')));
    for (const ref of [
      `${iso(601)}-${iso(900)}.mp4`,
      `${T0 / 1000 + 601}s-${iso(900)}.mp4?clock=pts`,
    ]) {
      const file = fileOf('clip.mp4', (await get(`all/${ref}`)).bytes);
      expect(await picturesIn(file)).toEqual(all.slice(25));
      // FFmpeg delays a fragmented file that has B-frames by one picture.
      expect(Number((await probe(file)).streams[0].start_time)).toBeOneOf([0, 0.04]);
    }
    expect((await get(`all/${iso(10)}-${iso(20)}.mp4`)).outcome).toBe('404 EMPTY_RANGE');
    expect((await get('all/first-last.mp4')).outcome).toBe('422 CODEC_CHANGED');

    const { step, streams } = (await get(`timeline?from=${iso(300)}&to=${iso(900)}`)).json;
    const gaps = streams[0].gaps.flatMap(({ from, to }) => [from, to]);
    expect([step, streams[0].buckets.length]).toEqual([2, 3]);
    expect(gaps.map((time) => Math.round(time - T0 / 1000))).toEqual([6, 600, 606, 1200]);
  });

  it('dates each segment, and breaks the playlist at gaps', async () => {
    const { media, list, get } = await serving(['small.ts', 0.5], ['small.ts', 7.5]);
    await media.end('gate');
    expect(shapeOf(await list())).toEqual([
      [0.5, 2, 0],
      [2.5, 2, 0],
      [4.5, 2, 0],
      [7.5, 1, 1],
      [8.5, 2, 1],
      [10.5, 2, 1],
      [12.5, 1, 1],
    ]);
    const part = await list(`?from=2030-01-05T15:00:04.2+01:00&to=${iso(8.5)}`);
    expect(part.map(({ start }) => start)).toEqual([2.5, 4.5, 7.5]);
    const { outcome, json } = await get(`index.m3u8?from=${iso(6.7)}&to=${iso(7)}`);
    expect([outcome, json.error.message]).toEqual([
      '404 EMPTY_RANGE',
      expect.stringContaining(iso(7.5)),
    ]);
    expect((await get('segment_5.m4s')).outcome).toBe('404 ELEMENT_NOT_FOUND');
    expect((await get('init_0a.mp4')).outcome).toBe('404 ELEMENT_NOT_FOUND');
  });

  it('plays every picture and all sound on each side of every change', async () => {
    const connections = [
      ['silent.ts', 0],
      ['small.ts', 11],
      ['large.ts', 17],
      ['hevc.ts', 100],
      ['silent.ts', 200],
      ['alaw.mov', 300],
    ];
    const { media, list, join } = await serving(...connections);
    await media.end('gate');
    const segments = await list();
    for (const [nth, [source, start]] of connections.entries()) {
      const own = segments.filter(({ discontinuity }) => discontinuity === nth);
      const file = await join(own);
      expect(own[0].start).toBe(start);
      expect(await picturesIn(file)).toEqual(await picturesIn(await cameraFile(source)));
      const sound = await packetsIn(file, 'a');
      const heard = sound.length && Number(sound.at(-1).pts_time) - Number(sound[0].pts_time);
      expect(heard).toBeCloseTo(/silent|alaw/.test(source) ? 0 : 6, 0);
    }
  });

  it('plays a recording of sound alone', async () => {
    const { media, list, join } = await serving(['small.ts', 0], ['small.ts', 20]);
    const { streams, ...format } = await media.getFormat('gate');
    await media.putFormat({ ...format, streams: [{}, streams[1]] });
    await media.end('gate');
    const segments = await list();
    expect(segments.map(({ discontinuity }) => discontinuity)).toEqual([0, 0, 0, 1, 1, 1]);
    expect(await packetsIn(await join(segments))).toHaveLength(await media.count('gate', 1));
  });

  it('skips to a keyframe where a gap ends without one', async () => {
    const { media, list, join } = await serving(['silent.ts', 0]);
    await media.deleteRange('gate', 0, { from: at(1), to: at(3.5) });
    await media.end('gate');
    const segments = await list();
    expect(shapeOf(segments)).toEqual([
      [0, 1, 0],
      [4, 2, 1],
    ]);
    expect(await picturesIn(await join(segments))).toHaveLength(75);
  });

  it('keeps the numbers of live segments through changes and retention', async () => {
    const { media, list, get } = await serving(['small.ts', 0], ['small.ts', 20]);
    const first = await list();
    expect(first.map(({ start }) => start)).toEqual([0, 2, 4, 20, 22]);
    await connect(media, 'large.ts', 40);
    const second = await list();
    expect(second.slice(0, 5)).toEqual(first);
    for (const [end, kept] of [
      [2.99, 2],
      [19, 3],
      [39, 6],
    ]) {
      for (const stream of [0, 1]) await media.deleteRange('gate', stream, { to: at(end) });
      expect(await list()).toEqual(second.slice(kept));
    }
    expect((await get(first[0].uri)).status).toBe(404);
    expect((await get('index.m3u8')).text).not.toContain('ENDLIST');
    expect((await get(`index.m3u8?to=${iso(41)}`)).text).toContain('ENDLIST');
  });
});
