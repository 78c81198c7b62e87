import { exportFile } from '@beamstore/files';
import { describe, expect, it, vi } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { checksums, decode, packetsIn, probe } from './support/ffmpeg.js';
import { imported, newStore, SAMPLE, scratch } from './support/fixtures.js';
import { at, cameraFile, connect, iso } from './support/recordings.js';

async function recorded(...connections) {
  const media = newStore();
  for (const [source, start] of connections) await connect(media, source, start);
  async function clip(from, to, name = 'clip.mp4') {
    const file = scratch(name);
    const [start, end] = [from, to].map((time) => (time === undefined ? time : at(time)));
    return { file, ...(await exportFile(media, 'gate', file, { from: start, to: end })) };
  }
  return { media, clip };
}

const picturesOf = async (source) => checksums(await decode(await cameraFile(source)));

/** Expects a file to start at 0 with a source's pictures `first` to `last`, and few B-frames more. */
async function expectPictures(file, source, first, last) {
  const decoded = await decode(file);
  const shown = checksums(decoded);
  expect(decoded.errors).toBe('');
  expect(shown).toEqual((await picturesOf(source)).slice(first, first + shown.length));
  expect(shown.length - (last - first + 1)).toBeOneOf([0, 1, 2]);
  expect(Number((await probe(file)).streams[0].start_time)).toBe(0);
  for (const [nth, { time }] of decoded.pictures.entries())
    expect(time - decoded.pictures[0].time).toBeCloseTo(nth / 25, 4);
}

it('refuses a date on an item that is no recording', async () => {
  const { media } = await imported(SAMPLE);
  await expect(exportFile(media, 'it', scratch('a.mp4'), { to: at(1) })).rejects.toMatchObject({
    code: 'NOT_A_RECORDING',
  });
});

describe.skipIf(noFfmpeg)('a clip of a recording', { timeout: 60_000 }, () => {
  it('has exactly the pictures and the sound of its times of day, from 0', async () => {
    const { media, clip } = await recorded(['small.ts', 0.137]);
    const { file, dates, from } = await clip(1.337, 3.137);
    await expectPictures(file, 'small.ts', 30, 75);
    expect([dates.from, from]).toEqual([at(1.337).date, 1.2]);
    const times = (await packetsIn(file, 'v:0')).map(({ pts_time }) => Number(pts_time));
    expect(times.toSorted((a, b) => a - b).slice(5, 8)).toEqual([0, 0.04, 0.08]);

    const [whole, part] = [await decode(await cameraFile('small.ts')), await decode(file)];
    const skipped = Math.round((whole.pictures[30].time - whole.soundStart) * 48_000) * 2;
    expect(part.sound.subarray(0, 96_000)).toEqual(whole.sound.subarray(skipped, skipped + 96_000));

    await expectPictures((await clip(1.336, 2)).file, 'small.ts', 29, 46);
    const bySeconds = await exportFile(media, 'gate', scratch('a.mp4'), { from: 1.2, to: 3 });
    expect(bySeconds.dates).toEqual(dates);
  });

  it.each(['mp4', 'mkv'])('starts where a gap ends and ends where one starts: %s', async (type) => {
    const { clip } = await recorded(['small.ts', 0], ['small.ts', 600], ['small.ts', 1200]);
    const { file, dates } = await clip(300, 900, `clip.${type}`);
    await expectPictures(file, 'small.ts', 0, 149);
    expect(dates.from).toEqual(at(600).date);
    expect(Number((await probe(file)).format.duration)).toBeCloseTo(6, 1);
  });

  it.each([
    ['mp4', 600],
    ['mp4', 40_000],
    ['mkv', 200_000],
  ])('keeps the length of a gap within it: %s, %d s', async (type, resumed) => {
    const { clip } = await recorded(['small.ts', 0], ['small.ts', resumed]);
    const { file } = await clip(5, resumed + 1, `clip.${type}`);
    for (const stream of ['v:0', 'a:0']) {
      const times = (await packetsIn(file, stream)).map(({ pts_time }) => Number(pts_time));
      expect(Math.min(...times.filter((time) => time > 2))).toBeCloseTo(resumed - 5, 1);
    }
  });

  it('refuses a gap that is too long for MP4', async () => {
    const { clip } = await recorded(['small.ts', 0], ['small.ts', 200_000]);
    await expect(clip(5, 200_001)).rejects.toThrow(/UNSUPPORTED_TRACK.*gap.*Matroska/);
  });

  it('names the nearest recorded times of a range that has nothing', async () => {
    const { clip } = await recorded(['silent.ts', 0], ['silent.ts', 600]);
    await expect(clip(100, 200)).rejects.toThrow(
      `EMPTY_RANGE: "gate" has nothing in that range. It was recorded up to ${iso(6)}, and again from ${iso(600)}.`,
    );
    await expect(clip(-20, -10)).rejects.toThrow(`It was recorded from ${iso(0)}.`);
    await expect(clip(undefined, -10)).rejects.toThrow(`It was recorded from ${iso(0)}.`);
    await expect(clip(700, undefined)).rejects.toThrow(`It was recorded up to ${iso(606)}.`);
    await expect(clip(3, 2)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });

  it.each([6, 60])('is right on either side of a change at %d s, and never spans it', async (t) => {
    const { clip } = await recorded(['small.ts', 0], ['large.ts', t], ['hevc.ts', 2 * t]);
    await expectPictures((await clip(4, t)).file, 'small.ts', 100, 149);
    await expectPictures((await clip(t, t + 1)).file, 'large.ts', 0, 25);
    await expectPictures((await clip(t + 1, t + 2, 'a.mkv')).file, 'large.ts', 25, 50);
    await expectPictures((await clip(2 * t + 1, undefined)).file, 'hevc.ts', 25, 149);
    expect((await probe((await clip(t + 1, t + 2)).file)).streams).toMatchObject([
      { width: 160 },
      { sample_rate: '16000' },
    ]);
    for (const [from, to] of [[4, t + 1], []]) {
      const { code, message } = await clip(from, to).catch((error) => error);
      expect([code, message]).toEqual(['CODEC_CHANGED', expect.stringContaining(`at ${iso(t)}`)]);
      const resumed = { date: new Date(/or from (.*)\./.exec(message)[1]) };
      await clip((+resumed.date - +at(0).date) / 1000, t + 1);
    }
  });

  it('is not held back by sound that starts later', async () => {
    const { clip } = await recorded(['silent.ts', 0], ['alaw.mov', 60]);
    const { file, warnings } = await clip(1, 2);
    expect((await probe(file)).streams).toHaveLength(1);
    expect(warnings).toEqual([expect.stringContaining('no packets in this range')]);
    await expectPictures((await clip(61, 62, 'a.mov')).file, 'alaw.mov', 25, 50);
  });

  it('fails for a new format that is stored meanwhile only if it reaches that', async () => {
    const { media } = await recorded(['small.ts', 0]);
    const older = await media.getFormat('gate');
    await connect(media, 'large.ts', 60);
    const spy = vi.spyOn(media, 'getFormat').mockResolvedValueOnce(older);
    await expect(exportFile(media, 'gate', scratch('a.mp4'))).rejects.toThrow('CODEC_CHANGED');
    spy.mockResolvedValueOnce(older);
    const file = scratch('a.mp4');
    await exportFile(media, 'gate', file, { from: at(1), to: at(2) });
    await expectPictures(file, 'small.ts', 25, 50);
  });
});
