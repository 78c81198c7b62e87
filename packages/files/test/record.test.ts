import { MemoryDriver } from '@beamstore/adapter-memory';
import { MediaStore } from '@beamstore/core';
import { record } from '@beamstore/files';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { TsDemuxer } from '../dist/live/demuxer.js';
import { TransportReader } from '../dist/live/transport.js';
import { PipeReader } from '../dist/record/pipe-reader.js';
import { RecordingItem } from '../dist/record/recording-item.js';
import { toBytes, trimByAge, trimBySize } from '../dist/record/retention.js';
import { opusFrames } from '../dist/record/sound-framers.js';
import { SourceUrl } from '../dist/record/source-url.js';
import { ffmpeg } from './support/ffmpeg.js';
import { SAMPLE } from './support/fixtures.js';

const SECOND = 90_000;
const URL = 'rtsp://admin:hunter2@127.0.0.1:1/gate';
const newStore = (options = {}) => new MediaStore({ driver: new MemoryDriver(), ...options });
const picture = (width) => ({ codec_type: 'video', name: 'h264', width });

/** A picture of 1000 bytes for each second, and a keyframe for each five. */
async function add(media, name, from, to, width = 640) {
  const item = new RecordingItem(media, name);
  await item.describe('video', picture(width), from * SECOND);
  const packets = Array.from({ length: to - from }, (_, nth) => ({
    pts: (from + nth) * SECOND,
    flags: { KEY: nth % 5 === 0 },
    data: Buffer.alloc(1000),
  }));
  await media.write(name, packets, { stream: 0 });
  return item;
}

const startOf = async (item) => (await item.timeAt(0, 'first')) / SECOND;

describe('what record refuses', () => {
  it.each([
    ['-i', { name: 'gate' }],
    ['clip.mp4', { name: 'gate' }],
    ['concat:a.ts|b.ts', { name: 'gate' }],
    [`${URL}\nmore`, { name: 'gate' }],
    [URL, {}],
    [URL, { name: URL }],
    [{ gate: URL }, { name: 'gate' }],
    [{}, {}],
    [{ gate: URL }, { keep: 0 }],
    [{ gate: URL }, { maxSize: '500' }],
    [{ gate: URL }, { maxSize: 'lots' }],
    [{ gate: URL }, { onStatus: true }],
  ])('%j with %j', async (sources, options) => {
    const error = await record(newStore(), sources, options).catch((caught) => caught);
    expect(error.code).toBe('INVALID_ARGUMENT');
    expect(error.message).not.toContain('hunter2');
  });

  it('says how to get FFmpeg', async () => {
    const recording = record(newStore(), URL, { name: 'gate', ffmpeg: 'no-such-ffmpeg' });
    await expect(recording).rejects.toThrow(/^MISSING_DEPENDENCY.*apt install ffmpeg/);
  });

  it.skipIf(noFfmpeg)('leaves alone an item that is not a recording', async () => {
    const media = newStore();
    await media.putFormat({ url: 'gate', streams: [] });
    await expect(record(media, URL, { name: 'gate' })).rejects.toThrow(/^ITEM_EXISTS/);
  });
});

it("takes every part of a password out of FFmpeg's lines", () => {
  const part = fc.stringMatching(/^[A-Z$&*+(]{3,8}$/).filter((text) => !'***'.includes(text));
  const property = fc.property(part, fc.constantFrom(...'/?#@: '), part, (one, mark, two) => {
    for (const text of [
      `rtsp://me:${one}${mark}${two}@host/a`,
      `srt://host:1?passphrase=${two}x`,
    ]) {
      const line = `${text}: failed; so did ${text.slice(0, -1)}`;
      expect(new SourceUrl('gate', text).redact(line)).not.toMatch(/[A-Z]/);
    }
    const url = new SourceUrl('gate', `rtsp://me:${one}${mark}${two}@host/a`);
    expect(url.redact(`no host ${mark === ' ' ? `${one} ${two}` : two}`)).not.toMatch(/[A-Z]/);
  });
  fc.assert(property, { seed: 1 });
});

it('finds frames of Opus of any size, with or without trims', () => {
  const frame = fc.tuple(
    fc.uint8Array({ minLength: 1, maxLength: 800, size: 'max' }),
    fc.boolean(),
  );
  const property = fc.property(fc.array(frame), (frames) => {
    const bytes = frames.flatMap(([data, isTrimmed]) => [
      ...[0x7f, isTrimmed ? 0xf0 : 0xe0],
      ...[...Array(Math.floor(data.length / 255)).fill(255), data.length % 255],
      ...(isTrimmed ? [1, 56] : []),
      ...data,
    ]);
    const found = [...opusFrames(Buffer.from(bytes))].map(([data]) => data.toString('hex'));
    expect(found).toEqual(frames.map(([data]) => Buffer.from(data).toString('hex')));
  });
  fc.assert(property, { seed: 1 });
});

it.skipIf(noFfmpeg)('demuxes a pipe as a live import does, however it is cut', async () => {
  const { stdout } = await ffmpeg(['-i', SAMPLE], '-t 3 -c copy -f mpegts -');
  function demux(reader, sizes) {
    const demuxer = new TsDemuxer('the source', expect.unreachable);
    const found = [];
    for (let at = 0, nth = 0; at < stdout.length; at += sizes[nth++ % sizes.length]) {
      const chunk = Buffer.from(stdout.subarray(at, at + sizes[nth % sizes.length]));
      for (const packet of reader.read(chunk)) found.push(...demuxer.read(packet));
    }
    return [...found, ...demuxer.end()].map(
      ({ packet }) => packet.pts + packet.data.toString('hex'),
    );
  }
  const expected = demux(new TransportReader(), [stdout.length]);
  expect(expected.length).toBeGreaterThan(200);
  const sizes = fc.array(fc.integer({ min: 20, max: 5000 }), { minLength: 1 });
  const property = fc.property(
    sizes,
    (all) => void expect(demux(new PipeReader(), all)).toEqual(expected),
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

describe("a recording's parameters", () => {
  it('are kept for as long as their packets are', async () => {
    const media = newStore();
    await add(media, 'gate', 0, 10);
    await add(media, 'gate', 20, 30);
    await add(media, 'gate', 40, 50, 1280);
    const item = await add(media, 'gate', 60, 70, 1920);
    const second = { until: 60 * SECOND, codecpar: picture(1280) };
    expect(await media.getStream('gate', 0)).toMatchObject({
      codecpar: picture(1920),
      earlier_codecpar: [{ until: 40 * SECOND, codecpar: picture(640) }, second],
    });
    await item.trim(35 * SECOND);
    expect((await media.getStream('gate', 0)).earlier_codecpar).toEqual([second]);
    await item.trim(55 * SECOND);
    expect(await media.getStream('gate', 0)).not.toHaveProperty('earlier_codecpar');
  });

  it('are forgotten if a crash came before their first packet', async () => {
    const media = newStore();
    await add(media, 'gate', 0, 10);
    await add(media, 'gate', 30, 30, 1280);
    await add(media, 'gate', 20, 25, 1920);
    const { earlier_codecpar } = await media.getStream('gate', 0);
    expect(earlier_codecpar).toEqual([{ until: 20 * SECOND, codecpar: picture(640) }]);
  });
});

describe('retention', () => {
  it('reads sizes', () => {
    expect(['500GB', '1.5 TiB', '20m', 3e6].map(toBytes)).toEqual([5e11, 1.5 * 2 ** 40, 2e7, 3e6]);
  });

  it('goes by our clock, not by the latest packet', async () => {
    const media = newStore();
    const now = Math.floor(Date.now() / 1000);
    const item = await add(media, 'gate', now - 7200, now - 7100);
    await add(media, 'gate', now - 1800, now - 1700);
    await trimByAge(item, 3_600_000);
    expect(await startOf(item)).toBe(now - 1800);
    await trimByAge(item, 600_000);
    expect(await media.count('gate', 0)).toBe(0);
  });

  it('removes the oldest of all sources until they fit, and frees their objects', async () => {
    const archive = new MemoryDriver();
    const media = newStore({ archive });
    const items = [await add(media, 'gate', 0, 1200), await add(media, 'yard', 600, 1800)];
    for (const { name } of items) await media.archive(name);
    await trimBySize(media, items, 1_000_000, new AbortController().signal);

    const [gate, yard] = await Promise.all(items.map(startOf));
    expect(gate).toBe(yard);
    await vi.waitFor(async () => {
      let bytes = 0;
      for await (const key of archive.keys('')) bytes += (await archive.get(key)).length;
      expect(bytes).toBeLessThan(1_000_000);
      expect(bytes).toBeGreaterThan(850_000);
    }, 30_000);
    expect((await media.verify()).problems).toEqual([]);
  });
});
