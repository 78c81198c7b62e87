import { join } from 'node:path';
import { HlsPackager, importFile } from '@beamstore/files';
import { importWithFfmpeg } from '@beamstore/files/node-av';
import { describe, expect, it, vi } from 'vitest';
import { noFfmpeg } from '../../../../test/support/tools.js';
import { checksums, decode, ffmpeg, probe } from '../../../files/test/support/ffmpeg.js';
import { newFolder, SAMPLE } from '../run.js';
import { open, replay, VIDEO } from './support.js';

const H264 = '-c:v libx264 -pix_fmt yuv420p -preset veryfast -sc_threshold 0';

async function generate(name: string, options: string, seconds = 7) {
  const file = join(newFolder(), name);
  const inputs = '-f lavfi -i testsrc=size=96x64:rate=25 -f lavfi -i sine=sample_rate=48000';
  await ffmpeg(inputs, `-t ${seconds} ${options}`, [file]);
  return file;
}

function parse(playlist: string) {
  const sequence = Number(/MEDIA-SEQUENCE:(\d+)/.exec(playlist)[1]);
  return Array.from(
    playlist.matchAll(/#EXTINF:(.*),(.*)\n(.*)/g),
    ([, length, start, uri], nth) => ({
      number: sequence + nth,
      start: Number(start),
      length: Number(length),
      uri,
    }),
  );
}

async function withItem(file = SAMPLE) {
  const server = await open();
  await importFile(server.media, file, { name: 'clip' });
  const segments = async (name: string) =>
    parse((await server.get(`/beams/${name}/index.m3u8`)).text);
  const starts = async (name: string) => (await segments(name)).map(({ start }) => start);
  return { ...server, segments, starts };
}

describe.skipIf(noFfmpeg)('with FFmpeg', () => {
  it.each([
    ['B-frames.mp4', `${H264} -g 25 -bf 2`],
    ['open-gop.mp4', `${H264} -g 24 -bf 3 -x264-params open-gop=1:b-adapt=0:keyint=23`],
    ['long-gop.ts', `${H264} -g 130 -c:a aac`],
    ['late.mkv', `${H264} -g 40 -c:a aac -output_ts_offset 1700000000`],
    ['intra.mkv', `${H264} -g 1 -r 30 -c:a aac`],
    ['vp9.webm', '-c:v libvpx-vp9 -deadline realtime -cpu-used 8 -g 30 -c:a libopus'],
  ])('decodes the same pictures from the playlist as from %s', async (name, options) => {
    const file = await generate(name, options);
    const { url } = await withItem(file);
    const [source, played] = await Promise.all([
      decode(file),
      decode(`${url}beams/clip/index.m3u8`),
    ]);
    expect(played.errors).toBe('');
    expect(checksums(played)).toEqual(checksums(source));
    const pace = ({ pictures }) =>
      pictures.map(({ time }) => Math.round((time - pictures[0].time) * 100));
    expect(pace(played)).toEqual(pace(source));
    // Only what comes before the first picture is left out: the encoder's priming.
    expect(Math.abs(played.sound.length - source.sound.length)).toBeLessThanOrEqual(2048);
  });

  it.each([
    ['only decode times', 'a.avi', '-r 25'],
    ['no timestamps', 'a.h264', '-an'],
  ])('shows pictures in order from an item with %s', async (_, name, options) => {
    const coded = await generate('a.mp4', `-an ${H264} -g 25 -bf 2 -x264-params b-adapt=0`, 5);
    const file = join(newFolder(), name);
    await ffmpeg(['-i', coded], `-c copy ${options}`, [file]);
    const { media, url } = await open();
    await importWithFfmpeg(media, file, { name: 'clip' });
    const shown = async (input: string) => {
      const { stdout } = await ffmpeg(['-i', input], '-c copy -f framecrc -');
      const times = Array.from(`${stdout}`.matchAll(/^0,.*?,(.*?),/gm), ([, pts]) => Number(pts));
      const sorted = times.toSorted((a, b) => a - b);
      return times.map((time) => sorted.indexOf(time));
    };
    expect(await shown(`${url}beams/clip/index.m3u8`)).toEqual(await shown(coded));
  });

  it.each([
    ['part of a GOP', '-g 25 -bf 2', 0.6],
    ['part of an open GOP', '-bf 3 -x264-params open-gop=1:b-adapt=0:keyint=23', 1.6],
  ])('starts after %s that an edit list hides', async (_, options, seconds) => {
    const file = join(newFolder(), 'cut.mp4');
    const whole = await generate('a.mp4', `${H264} ${options}`, 4);
    await ffmpeg(`-ss ${seconds}`, ['-i', whole], '-c copy', [file]);
    const { url, get, segments } = await withItem(file);
    const { text } = await get('/beams/clip/index.m3u8');
    const skipped = Number(/#EXT-X-START:TIME-OFFSET=(.*),PRECISE=YES/.exec(text)[1]);
    const { stdout } = await ffmpeg(
      ['-copyts', '-i', `${url}beams/clip/index.m3u8`],
      '-map v -vsync passthrough -enc_time_base 1/1000000 -f framemd5 -',
    );
    const pictures = Array.from(`${stdout}`.matchAll(/^0,.*?,(.*?),.* (\w+)$/gm));
    const shown = pictures.slice(
      pictures.findLastIndex(([, time]) => (time - pictures[0][1]) / 1e6 <= skipped),
    );
    expect(shown.map(([, , md5]) => md5)).toEqual(checksums(await decode(file)));
    // A player that takes no notice of the tag is past the hidden pictures within one refresh.
    expect(skipped).toBeLessThan(0.005);
    const length = (await segments('clip')).reduce((sum, { length }) => sum + length, 0);
    expect(length).toBeCloseTo(4 - seconds, 1);
  });

  it('plays the pictures of an item whose sound it cannot carry, or that is not wanted', async () => {
    const kindsOf = async (input: string) =>
      (await probe(input)).streams.map((one) => one.codec_name);
    const alone = await withItem(await generate('a.mov', `${H264} -c:a pcm_alaw`, 1));
    expect(await kindsOf(`${alone.url}beams/clip/index.m3u8`)).toEqual(['h264']);
    const options = `-map 0 -map 1 -map 1 ${H264} -c:a:0 pcm_alaw -c:a:1 aac`;
    const playlist = `${(await withItem(await generate('b.mov', options, 1))).url}beams/clip/index.m3u8`;
    expect(await kindsOf(playlist)).toEqual(['h264', 'aac']);
    expect(await kindsOf(`${playlist}?sound=false`)).toEqual(['h264']);
  });

  it('has every packet of sound after a gap, each as a keyframe', async () => {
    const { media, url } = await withItem();
    await media.deleteRange('clip', 'audio', { from: { seconds: 2.2 }, to: { seconds: 2.7 } });
    const { stdout } = await ffmpeg(
      ['-i', `${url}beams/clip/index.m3u8`],
      '-map a -c copy -f framecrc -',
    );
    expect(`${stdout}`.match(/^0,/gm)).toHaveLength(
      await media.count('clip', 'audio', { from: { pts: 0 } }),
    );
    // FFmpeg would take any packet of AAC for a keyframe, so the segment's own bytes are checked.
    const segment = await new HlsPackager(media).segment('clip', 0);
    const header = segment.indexOf('tfhd', segment.indexOf('tfhd') + 1);
    expect([8, 20].map((at) => segment.readUInt32BE(header + at))).toEqual([2, 0x0200_0000]);
  });

  it('plays sound alone, sample for sample', async () => {
    const file = await generate('sound.flac', '-map 1');
    const { url, starts } = await withItem(file);
    expect(await starts('clip')).toHaveLength(4);
    expect(
      (await decode(`${url}beams/clip/index.m3u8`)).sound.equals((await decode(file)).sound),
    ).toBe(true);
  });

  it.each([
    ['short', '-g 20 -bf 2'],
    ['long and open', '-bf 3 -x264-params open-gop=1:b-adapt=0:keyint=79'],
  ])('keeps numbers and bytes while a window of %s GOPs rolls', async (_, options) => {
    const { media, get, segments } = await withItem(
      await generate('a.mp4', `${H264} ${options}`, 24),
    );
    const advance = await replay(media, 'clip', 'live', '9s');
    const seen = new Map();
    for (let time = 0.37; time < 25; time += 0.61) {
      await advance(time);
      if (time > 24) await media.end('live');
      for (const segment of await segments('live')) {
        const { status, bytes } = await get(`/beams/live/${segment.uri}`);
        expect(status).toBe(200);
        const now = { ...segment, bytes: bytes.toString('base64') };
        expect(now).toEqual(seen.get(segment.number) ?? now);
        seen.set(segment.number, now);
      }
    }
    const all = [...seen.values()];
    expect(all.map(({ uri }) => uri)).toEqual((await segments('clip')).map(({ uri }) => uri));
    expect(all.map(({ number }) => number - all[0].number)).toEqual([...all.keys()]);
    expect((await segments('live'))[0].start).toBeGreaterThan(12);
    expect((await get(`/beams/live/${all[0].uri}`)).outcome).toBe('404 ELEMENT_NOT_FOUND');
  });
});

it('lists a live segment once its pictures and sound are whole, and ends with the item', async () => {
  const { media, get, starts } = await withItem();
  const advance = await replay(media, 'clip', 'live');
  expect(await starts('live')).toEqual([]);
  expect((await get('/beams/live/init.mp4')).outcome).toBe('404 EMPTY_RANGE');
  await advance(3);
  await advance(7, 0);
  expect(await starts('live')).toEqual([0]);
  await advance(7);
  expect(await starts('live')).toEqual([0, 2, 4]);
  expect((await get('/beams/live/index.m3u8')).text).not.toContain('ENDLIST');
  await media.end('live');
  expect(await starts('live')).toEqual([0, 2, 4, 6]);
  expect((await get('/beams/live/index.m3u8')).text).toMatch(/#EXT-X-ENDLIST\n$/);
});

it('numbers segments as another process would', async () => {
  const { media, segments } = await withItem();
  const advance = await replay(media, 'clip', 'live', '6s');
  await advance(5);
  await segments('live');
  await advance(10);
  const other = parse(await new HlsPackager(media).playlist('live'));
  expect(other.at(-1)).toEqual((await segments('live')).at(-1));
});

it('follows an item that is edited or replaced', async () => {
  const { media, segments, starts } = await withItem();
  expect(await starts('clip')).toEqual([0, 2, 4, 6, 8]);
  await media.deleteRange('clip', 'video', { from: { seconds: 2 }, to: { seconds: 4.99 } });
  expect((await segments('clip')).map(({ length }) => Math.round(length))).toEqual([5, 1, 2, 2]);
  await importFile(media, SAMPLE, { name: 'clip', overwrite: true });
  expect(await starts('clip')).toEqual([0, 2, 4, 6, 8]);
});

it('plays what is left of an item whose old payloads have expired', async () => {
  const { media, get, segments } = await withItem();
  const [first, second] = await segments('clip');
  await media.write('clip', { stream_index: 0, pts: 0, flags: { KEY: true }, size: 1 });
  expect((await get(`/beams/clip/${first.uri}`)).outcome).toBe('404 PAYLOAD_MISSING');
  for (const file of ['init.mp4', second.uri])
    expect((await get(`/beams/clip/${file}`)).status).toBe(200);
});

describe('an item of metadata alone', () => {
  async function withTimes(times: number[], size = 1) {
    const server = await open();
    const streams = [{ ...VIDEO, codecpar: { codec_type: 'video', name: 'h264' } }];
    await server.media.putFormat({ url: 'long', streams });
    const packets = times.map((pts, nth) => ({ pts, size, flags: { KEY: nth % 50 === 0 } }));
    await server.media.write('long', packets, { stream: 0 });
    return server;
  }

  it('is listed without payloads, and again from its end only', async () => {
    const { media, get } = await withTimes(Array.from({ length: 15_000 }, (_, nth) => nth * 3600));
    const { text } = await get('/beams/long/index.m3u8');
    expect(parse(text)).toHaveLength(299);
    const summarize = vi.spyOn(media, 'summarize');
    expect((await get('/beams/long/index.m3u8')).text).toBe(text);
    expect(summarize.mock.calls).toMatchObject([['long', 0, { from: { pts: 596n * 90_000n } }]]);
  });

  it.each(['index.m3u8', 'timeline'])(
    'gives its %s from the new start when a window overtakes the request',
    async (path) => {
      const times = Array.from({ length: 3000 }, (_, nth) => nth * 3600);
      const { media, driver, get } = await withTimes(times);
      const range = driver.range.bind(driver);
      const spy = vi.spyOn(driver, 'range').mockImplementation(async (key, options) => {
        const entries = await range(key, options);
        if (entries.length < 64) return entries;
        spy.mockRestore();
        const latest = { pts: 3000 * 3600, size: 1, flags: { KEY: true } };
        await media.write('long', latest, { stream: 0, keep: '10s' });
        return entries;
      });
      const { status, text } = await get(`/beams/long/${path}`);
      expect(await media.count('long', 0)).toBe(251);
      const again = await get(`/beams/long/${path}`);
      const firstOf = (timeline) => JSON.parse(timeline).streams[0].buckets[0];
      const shape = path === 'timeline' ? (each) => Math.floor(firstOf(each).at) : String;
      expect([status, shape(text)]).toEqual([200, shape(again.text)]);
    },
  );

  it('is refused when its times are out of range', async () => {
    const { get } = await withTimes([-3601 * 90_000]);
    expect((await get('/beams/long/index.m3u8')).outcome).toBe('422 UNSUPPORTED_TRACK');
  });

  it('is refused when a segment would be too large', async () => {
    const { media, get } = await withTimes([0, 3600], 2 ** 28);
    await media.end('long');
    expect((await get('/beams/long/segment_0.m4s')).outcome).toBe('413 LIMIT_EXCEEDED');
  });
});
