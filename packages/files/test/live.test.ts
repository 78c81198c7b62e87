import { readFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import type { MediaStore } from '@beamstore/core';
import { exportFile, importLive, type LiveImportOptions } from '@beamstore/files';
import { describe, expect, it, vi } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { checksums, decode } from './support/ffmpeg.js';
import {
  AAC,
  AUDIO,
  collect,
  decoded,
  type Fixture,
  fixture,
  H264,
  imported,
  make,
  newStore,
  SAMPLE,
  scratch,
  VIDEO,
} from './support/fixtures.js';

const PATIENCE = { interval: 5, timeout: 30_000 };
const bytesOf = async (name: Fixture) => readFileSync(await fixture(name));
const packetsOf = (media: MediaStore, stream: number | string) => collect(media.read('it', stream));

function* pieces(bytes: Buffer, size: number) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function received(bytes: Buffer, options: LiveImportOptions = {}, size = 1000) {
  const media = newStore();
  const source = Readable.from(pieces(bytes, size));
  return { media, ...(await importLive(media, source, { name: 'it', ...options })) };
}

/** What FFmpeg makes of the item, which it must not complain of. */
async function played(media: MediaStore, container = 'mp4', options = {}) {
  const file = scratch(`window.${container}`);
  await exportFile(media, 'it', file, options);
  const result = await decode(file);
  // An open GOP's keyframe lets go of pictures from before it, which a decoder remarks on.
  expect(result.errors.replace(/.*mmco: unref short failure/, '')).toBe('');
  return result;
}

/** Where the transport packets of the video are, picture by picture. */
function picturesIn(bytes: Buffer): number[][] {
  const pictures: number[][] = [];
  for (let at = 0; at < bytes.length; at += 188) {
    if ((bytes.readUInt16BE(at + 1) & 0x1fff) !== 0x100) continue;
    if (bytes[at + 1] & 0x40) pictures.push([]);
    pictures.at(-1)?.push(at);
  }
  return pictures;
}

describe.skipIf(noFfmpeg)('a live import', () => {
  it.each(['h264.ts', 'hevc.ts', 'mp2.ts', 'wrapping.ts'] as const)(
    'stores %s as an import of the file does, however the bytes are split',
    async (name) => {
      const live = await received(await bytesOf(name), {}, 101);
      const whole = await imported(await fixture(name));
      expect(live.warnings).toEqual([]);
      for (const { index, codecpar } of whole.format.streams) {
        expect(live.format.streams[index].codecpar).toEqual(codecpar);
        const essence = async ({ media }: { media: MediaStore }) =>
          (await packetsOf(media, index)).map(({ pts, flags, data }) => [
            (Number(pts) + 2 ** 33) % 2 ** 33,
            flags?.KEY,
            data?.toString('hex').replace(/^(00)+01|(00)+$/g, ''),
          ]);
        expect(await essence(live)).toEqual(await essence(whole));
      }
      const [before, after] = await Promise.all([decoded(name), played(live.media, 'ts')]);
      expect(checksums(after)).toEqual(checksums(before));
      expect(after.sound.equals(before.sound)).toBe(true);
    },
  );

  it.each(['eac3', 'ac3 -ar 44100', 'mp3 -ar 22050'])('reads sound alone in %s', async (codec) => {
    const file = await make('sound.ts', AUDIO, `-c:a ${codec}`);
    const [live, whole] = await Promise.all([received(readFileSync(file)), imported(file)]);
    expect(live).toMatchObject({ packets: whole.packets, bytes: whole.bytes, warnings: [] });
  });

  it('gives a follower each picture as soon as the next one starts', async () => {
    const bytes = await bytesOf('h264.ts');
    const pictures = picturesIn(bytes);
    const [media, source] = [newStore(), new PassThrough()];
    const importing = importLive(media, source, { name: 'it' });
    source.write(bytes.subarray(0, pictures[30][0]));
    await expect.poll(() => media.has('it'), PATIENCE).toBe(true);

    const follower = media.follow('it', 'video');
    for (let count = 0; count < 29; count++) await follower.next();
    for (let nth = 30, sent = pictures[30][0]; nth < 40; nth++) {
      source.write(bytes.subarray(sent, pictures[nth][0] + 188));
      sent = pictures[nth][0] + 188;
      expect((await follower.next()).value?.dts).toBe(126_000 + (nth - 1) * 3003);
    }
    source.end();
    await importing;
    expect((await collect(follower)).length).toBeLessThanOrEqual(1);
  });

  it('keeps one rising timeline when the clock wraps twice', async () => {
    const hourly = '-f lavfi -i testsrc=s=32x32:r=1/3600:d=216000 -c:v libx264 -bf 0 -g 5';
    const { media } = await received(readFileSync(await make('days.ts', hourly)));
    const times = (await packetsOf(media, 0)).map(({ pts }) => Number(pts));
    expect(times).toEqual(times.map((_, hour) => times[0] + hour * 3600 * 90_000));
    expect(times.at(-1)).toBeGreaterThan(2 * 2 ** 33);
  });

  it('carries on in sync when the sender starts over', async () => {
    const bytes = await bytesOf('h264.ts');
    const { media, warnings } = await received(Buffer.concat([bytes, bytes]));
    expect(warnings).toContainEqual(expect.stringContaining('jumped back'));
    const shifts = [0, 1].map(async (stream) => {
      const packets = await packetsOf(media, stream);
      return Number(packets[packets.length / 2].pts) - Number(packets[0].pts);
    });
    expect(await shifts[0]).toBe(await shifts[1]);
    const once = checksums(await decoded('h264.ts'));
    expect(checksums(await played(media))).toEqual([...once, ...once]);
  });

  it.each(['', ':open-gop=1'])('joins in the middle of a GOP and a packet%s', async (gop) => {
    const file = await make('a.ts', VIDEO, AUDIO, H264 + gop, AAC);
    const bytes = readFileSync(file);
    const { media, warnings } = await received(bytes.subarray(picturesIn(bytes)[10][0] + 77));
    expect(warnings).toEqual([]);
    expect((await packetsOf(media, 0))[0].flags?.KEY).toBe(true);
    expect(checksums(await played(media))).toEqual(checksums(await decode(file)).slice(30));
  });

  it.each([0, 100])('leaves out a last picture that stops %d bytes into a packet', async (more) => {
    const bytes = await bytesOf('h264.ts');
    const { media, warnings } = await received(bytes.subarray(0, picturesIn(bytes)[60][2] + more));
    expect(warnings).toEqual([expect.stringMatching(/picture of track 0 .* did not arrive/)]);
    expect(checksums(await played(media))).toEqual(
      checksums(await decoded('h264.ts')).slice(0, 60),
    );
  });

  it('keeps a last picture that exactly fills its packets, when sound follows it', async () => {
    const bytes = await bytesOf('h264.ts');
    const at = picturesIn(bytes).flat().at(-1);
    // Zeros may follow a picture, so they can take the place of the stuffing before it.
    const payload = Buffer.from(bytes.subarray(at + 5 + bytes[at + 4], at + 188));
    bytes[at + 3] &= ~0x20;
    payload.copy(bytes.fill(0, at + 4, at + 188), at + 4);
    const { media, warnings } = await received(bytes);
    expect(warnings).toEqual([]);
    expect(await media.count('it', 'video')).toBe(90);
  });

  it('goes on from the next keyframe after a loss', async () => {
    const bytes = await bytesOf('h264.ts');
    const hole = picturesIn(bytes)[30][1] + 50;
    const damaged = Buffer.concat([bytes.subarray(0, hole), bytes.subarray(hole + 200)]);
    const { media, warnings } = await received(damaged, {}, damaged.length);
    expect(warnings).toContainEqual(expect.stringContaining('lost data'));
    expect(checksums(await played(media))).toEqual(
      checksums(await decoded('h264.ts')).toSpliced(30, 30),
    );
  });

  it('keeps a window that exports whole or in part', async () => {
    const { media } = await received(await bytesOf('h264.ts'), { keep: '1.5s' });
    const all = await decoded('h264.ts');
    for (const container of ['mp4', 'mkv', 'ts']) {
      const window = await played(media, container);
      expect(checksums(window)).toEqual(checksums(all).slice(30));
      expect(window.pictures[0].time).toBeLessThan(0.001);
      // Both end together, as they do in the source.
      const lag = ({ soundStart, sound, pictures }: typeof all) =>
        soundStart + sound.length / 96_000 - pictures[pictures.length - 1].time;
      expect(lag(window)).toBeCloseTo(lag(all), 2);
    }
    const part = await played(media, 'mp4', { from: 1.001 });
    expect(checksums(part)).toEqual(checksums(all).slice(60));
  });

  it('ends its streams on a signal, though the source has stalled', async () => {
    const bytes = await bytesOf('h264.ts');
    async function* stalling() {
      yield bytes;
      await new Promise(() => {});
    }
    const [media, stop] = [newStore(), new AbortController()];
    const importing = importLive(media, stalling(), { name: 'it', signal: stop.signal });
    await expect.poll(() => media.has('it'), PATIENCE).toBe(true);
    const following = collect(media.follow('it', 'video'));
    stop.abort();
    expect(await importing).toMatchObject({ warnings: [] });
    expect(await following).toHaveLength(90);
  });

  it('ends its streams and keeps what it has when the source fails', async () => {
    const [media, source] = [newStore(), new PassThrough()];
    const importing = importLive(media, source, { name: 'it' });
    source.write(await bytesOf('h264.ts'));
    await expect.poll(() => media.count('it', 0), PATIENCE).toBe(89);
    source.destroy(new Error('the cable came out'));
    await expect(importing).rejects.toThrow(/^FILE_FAILED: .*cable/);
    expect(await collect(media.follow('it', 'video'))).toHaveLength(89);
  });

  it('fails when the tracks change under it', async () => {
    const changed = Buffer.concat([await bytesOf('h264.ts'), await bytesOf('mp2.ts')]);
    await expect(received(changed)).rejects.toThrow(/^UNSUPPORTED_TRACK: Track 1 .* changed/);
  });

  it('is live from the moment that it replaces an item', async () => {
    const { media } = await imported(SAMPLE);
    const write = media.write.bind(media);
    let status: unknown;
    vi.spyOn(media, 'write').mockImplementation(async (...args) => {
      status = await media.status('it', 'video');
      return write(...args);
    });
    await importLive(media, await fixture('h264.ts'), { name: 'it', overwrite: true });
    expect(status).toMatchObject({ count: 0, ended: false });
  });

  it('replaces an item only when told to, and only once the source is good', async () => {
    const { media } = await imported(SAMPLE);
    const bytes = await bytesOf('h264.ts');
    const attempt = (source: Buffer, options: LiveImportOptions) =>
      importLive(media, Readable.from([source]), { name: 'it', overwrite: true, ...options });
    await expect(attempt(bytes, { overwrite: false })).rejects.toThrow('ITEM_EXISTS');
    await expect(attempt(bytes, { keep: 0 })).rejects.toThrow('INVALID_ARGUMENT');
    await expect(attempt(bytes, { signal: AbortSignal.abort() })).rejects.toThrow('ABORTED');
    await expect(attempt(readFileSync(SAMPLE), {})).rejects.toThrow(/^NOT_MEDIA: No MPEG-TS/);
    await expect(attempt(Buffer.alloc(0), {})).rejects.toThrow('NOT_MEDIA');
    await expect(importLive(media, scratch('none.ts'))).rejects.toThrow('FILE_NOT_FOUND');
    expect(await media.count('it', 0)).toBe(250);
    await attempt(bytes, {});
    expect(await media.count('it', 0)).toBe(90);
  });

  it('refuses a track that it cannot read, or names it at once', async () => {
    const bytes = readFileSync(await make('a.ts', VIDEO, AUDIO, '-c:v mpeg2video', AAC));
    await expect(received(bytes)).rejects.toThrow(/^UNSUPPORTED_TRACK: .*MPEG-2/);
    const heard: string[] = [];
    const { format } = await received(bytes, {
      skipUnsupported: true,
      onWarning: (warning) => heard.push(warning),
    });
    expect(format.streams).toMatchObject([{ index: 0, codecpar: { name: 'aac' } }]);
    expect(heard).toEqual([expect.stringContaining('Track 0 (video, MPEG-2) was left out')]);
  });
});

it('exports MPEG-TS that has a clock, and that a receiver can join', async () => {
  const file = scratch('sent.ts');
  await exportFile((await imported(SAMPLE)).media, 'it', file);
  const bytes = readFileSync(file);
  const clockPid = bytes.readUInt16BE(188 + 13) & 0x1fff;
  const clocks: number[] = [];
  for (const packet of pieces(bytes, 188)) {
    if ((packet.readUInt16BE(1) & 0x1fff) === clockPid) clocks.push(packet.readUInt32BE(6) * 2);
    const start = packet[1] & 0x40 ? packet.indexOf('000001e0', 4, 'hex') : -1;
    if (start < 0) continue;
    const dts =
      (packet.readUInt16BE(start + 15) >> 1) * 2 ** 15 + (packet.readUInt16BE(start + 17) >> 1);
    expect(dts - clocks[clocks.length - 1]).toSatisfy((lead) => lead > 0 && lead < 90_000);
  }
  expect(new Set(clocks.slice(1).map((clock, nth) => clock - clocks[nth]))).toEqual(
    new Set([7200]),
  );

  const { format, warnings } = await received(bytes.subarray(bytes.length / 2));
  expect(warnings).toEqual([]);
  expect(format.streams).toMatchObject([
    { codecpar: { width: 320 } },
    { metadata: { language: 'eng' } },
  ]);
});

it('fails an export that the window overtakes, rather than leave a hole', async () => {
  const media = newStore();
  const codecpar = { codec_type: 'audio', name: 'pcm_u8', sample_rate: 8000, channels: 1 };
  await media.putFormat({ url: 'it', streams: [{ time_base: [1, 8000], codecpar }] });
  const data = Buffer.alloc(8000);
  await media.write(
    'it',
    Array.from({ length: 3000 }, (_, nth) => ({ stream_index: 0, pts: nth * 8000, data })),
  );
  const slow = new WritableStream({
    write: async () => void (await media.deleteRange('it', 0, { to: { seconds: 2900 } })),
  });
  await expect(exportFile(media, 'it', slow, { container: 'wav' })).rejects.toThrow('FELL_BEHIND');
});

it.each([
  ['its start', { from: 2, to: 8 }, 3.99],
  ['all of it', { to: 3 }, 5.99],
])('fails a clip when %s goes before the first packet is read', async (_, range, seconds) => {
  const { media } = await imported(SAMPLE);
  const read = media.read.bind(media);
  vi.spyOn(media, 'read').mockImplementation(async function* (name, stream, options) {
    if (options.payload !== false) await media.deleteRange(name, stream, { to: { seconds } });
    yield* read(name, stream, options);
  });
  await expect(exportFile(media, 'it', scratch('clip.mp4'), range)).rejects.toThrow('FELL_BEHIND');
});

it('exports a live item whose latest B-frames arrive during the export', async () => {
  const { media } = await imported(SAMPLE);
  const packets = await packetsOf(media, 'video');
  const cut = packets.findLastIndex(({ pts }, nth) => pts < packets[nth - 1]?.pts);
  await media.deleteRange('it', 'video', {});
  await media.write('it', packets.slice(0, cut));
  const read = media.read.bind(media);
  vi.spyOn(media, 'read').mockImplementation(async function* (name, stream, options) {
    const all = await collect(read(name, stream, options));
    if (options.payload !== false) await media.write('it', packets.slice(cut));
    yield* all;
  });
  const result = await exportFile(media, 'it', scratch('live.mp4'), { streams: ['video'] });
  expect(result.packets).toBe(cut);
});
