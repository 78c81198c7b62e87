import { createReadStream, readFileSync } from 'node:fs';
import { exportFile } from '@beamstore/files';
import { importAnyFile, importWithFfmpeg } from '@beamstore/files/node-av';
import { describe, expect, it } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { checksums, decode, ffmpeg } from './support/ffmpeg.js';
import {
  AUDIO,
  collect,
  fileOf,
  H264,
  make,
  newStore,
  SAMPLE,
  scratch,
} from './support/fixtures.js';

const VIDEO = '-f lavfi -i testsrc=s=96x64:r=25:d=3';
const HEVC = '-c:v libx265 -pix_fmt yuv420p -preset ultrafast -g 30 -x265-params log-level=none';

async function importedAny(file: string) {
  const media = newStore();
  return { media, ...(await importAnyFile(media, file, { name: 'it' })) };
}

async function picturesOf(file: string): Promise<string[]> {
  const { stdout } = await ffmpeg(['-i', file], '-an -vsync passthrough -f framemd5 -');
  return `${stdout}`.match(/\b[0-9a-f]{32}$/gm) ?? [];
}

/** The times that a file gives its pictures, in the order that they are decoded. */
async function timesOf(file: string): Promise<number[]> {
  const media = newStore();
  await importWithFfmpeg(media, file, { name: 'it' });
  const times = (await collect(media.read('it', 'video'))).map(({ pts }) => Number(pts));
  const sorted = times.toSorted((a, b) => a - b);
  return times.map((time) => sorted.indexOf(time));
}

it("keeps AAC's first pts of -1024 and its samples to skip, with B-frames in both orders", async () => {
  const media = newStore();
  await importWithFfmpeg(media, SAMPLE, { name: 'it' });
  const first = await media.find('it', 'audio', 'first');
  expect(first?.pts).toBe(-1024);
  expect(first?.side_data.SKIP_SAMPLES.readUInt32LE()).toBe(1024);

  const decoded = await collect(media.read('it', 'video', { payload: false }));
  const shown = await collect(media.read('it', 'video', { payload: false, order: 'presentation' }));
  expect(shown).not.toEqual(decoded);
  expect(decoded.toSorted((a, b) => a.pts - b.pts)).toEqual(shown);
  expect(shown.toSorted((a, b) => a.dts - b.dts)).toEqual(decoded);
});

describe.skipIf(noFfmpeg)('what only FFmpeg reads', () => {
  it.each([
    ['a.avi', H264, 'mp4', ['dts']],
    ['a.mxf', H264, 'mov', ['pts', 'dts']],
    ['a.h264', H264, 'mp4', []],
    ['open.h264', `${H264}:open-gop=1:interlaced=1:cqm=jvt`, 'mkv', []],
    ['a.hevc', HEVC, 'ts', []],
  ])('%s is stored as it is, and exported in the right order', async (name, codec, to, times) => {
    const coded = await make('coded.mp4', VIDEO, codec);
    const copying = { 'a.avi': '-r 25', 'a.mxf': '-bsf:v h264_mp4toannexb' }[name] ?? [];
    const source = await make(name, ['-i', coded], '-c copy', copying);
    const { media } = await importedAny(source);
    const packets = await collect(media.read('it', 'video'));
    expect(packets).toHaveLength(75);
    for (const packet of packets)
      expect(['pts', 'dts'].filter((one) => one in packet)).toEqual(times);
    if (times.length === 0) {
      expect(Buffer.concat(packets.map(({ data }) => data)).equals(readFileSync(source))).toBe(
        true,
      );
    }

    const [whole, part] = [scratch(`whole.${to}`), scratch('part.mp4')];
    expect(await exportFile(media, 'it', whole)).toMatchObject({ from: 0, to: 3 });
    await exportFile(media, 'it', part, { from: 1.4, to: 2 });
    const [all, copied, cut] = await Promise.all([coded, whole, part].map(picturesOf));
    expect(copied).toEqual(all);
    expect(cut.slice(0, 16)).toEqual(all.slice(35, 51));
    expect(await timesOf(whole)).toEqual(await timesOf(coded));
  });

  it.each([
    ['a.avi', 'mp3'],
    ['a.mxf', 'pcm_s24le'],
    ['a.flv', 'aac'],
  ])('%s keeps its sound in %s', async (name, codec) => {
    const source = await make(name, VIDEO, AUDIO, H264, `-c:a ${codec}`);
    const media = newStore();
    await importAnyFile(media, createReadStream(source), { name: 'it' });
    const file = scratch('copy.mkv');
    await exportFile(media, 'it', file);
    const [before, after] = await Promise.all([decode(source), decode(file)]);
    expect(checksums(after)).toEqual(checksums(before));
    expect(after.sound.equals(before.sound)).toBe(true);
  });

  it('takes a codec that only FFmpeg writes, and names it where it does not fit', async () => {
    const { media, format } = await importedAny(await make('a.ts', VIDEO, '-c:v mpeg2video'));
    expect(format).toMatchObject({
      duration: 3e6,
      streams: [{ codecpar: { name: 'mpeg2video' } }],
    });
    await expect(exportFile(media, 'it', scratch('a.webm'))).rejects.toThrow(
      /^UNSUPPORTED_TRACK: .*mpeg2video/,
    );
  });

  it.each(['a.avi', 'a.mxf'])('refuses half of %s, and stores nothing', async (name) => {
    const bytes = readFileSync(await make(name, VIDEO, H264));
    const media = newStore();
    const half = fileOf(name, bytes.subarray(0, bytes.length * 0.8));
    await expect(importAnyFile(media, half)).rejects.toThrow('DAMAGED_MEDIA');
    expect(await media.list()).toEqual([]);
  });

  it('does not hand a truncated file to FFmpeg, which would take what is there', async () => {
    const whole = readFileSync(await make('a.mkv', ['-i', SAMPLE], '-c copy'));
    const half = fileOf('half.mkv', whole.subarray(0, whole.length / 2));
    await expect(importedAny(half)).rejects.toThrow(/^DAMAGED_MEDIA: .*truncated/);
  });

  it('stops at a signal, and stores nothing', async () => {
    const [media, stop] = [newStore(), new AbortController()];
    const options = {
      signal: stop.signal,
      onProgress: () => void setImmediate(() => stop.abort()),
    };
    await expect(importWithFfmpeg(media, SAMPLE, options)).rejects.toThrow('ABORTED');
    expect(await media.list()).toEqual([]);
  });

  it('reads no other file than the one that it is given', async () => {
    const list = fileOf('list.ffconcat', 'ffconcat version 1.0\nfile examples/clip.mp4\n');
    await expect(importedAny(list)).rejects.toThrow('NOT_MEDIA');
    await expect(importedAny(fileOf('notes.avi', 'Not a film.'))).rejects.toThrow('NOT_MEDIA');
  });
});
