import { readFileSync } from 'node:fs';
import Module from 'node:module';
import { exportFile, importFile } from '@beamstore/files';
import { Output } from 'mediabunny';
import { describe, expect, it, vi } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { accountOf, roundTrip, SRT, subtitles } from './support/extras.js';
import { H264, imported, make, newStore, SAMPLE, scratch } from './support/fixtures.js';
import { COMMON, itGivesBack, itKeepsPictureData, MOVIE, made } from './support/matrix.js';

// Each test file has a process of its own.
const resolve = Module._resolveFilename;
Module._resolveFilename = (name, ...rest) =>
  resolve(name.replace(/^node-av/, 'not-installed'), ...rest);

it('says to install node-av for a container that only FFmpeg writes', async () => {
  const { media } = await imported(SAMPLE);
  await expect(exportFile(media, 'it', scratch('a.flv'))).rejects.toThrow(
    /^UNSUPPORTED_CONTAINER: Only FFmpeg writes FLV.*npm install .*node-av/,
  );
});

it('says to install node-av for a codec that only FFmpeg writes', async () => {
  const { media, format } = await imported(SAMPLE);
  format.streams[0].codecpar.name = 'mpeg2video';
  await media.putFormat(format);
  await expect(exportFile(media, 'it', scratch('a.mkv'))).rejects.toThrow(
    /^UNSUPPORTED_TRACK: .*mpeg2video.*npm install .*node-av/,
  );
});

it.each(['mp4', 'mkv'])(
  "fails, and writes no %s, if Mediabunny's private muxer is renamed",
  async (container) => {
    const { media } = await imported(SAMPLE);
    Object.defineProperty(Output.prototype, '_muxer', {
      configurable: true,
      get: () => undefined,
      set: vi.fn(),
    });
    try {
      await expect(exportFile(media, 'it', scratch(`a.${container}`))).rejects.toThrow(
        /^MISSING_DEPENDENCY: This version of Mediabunny/,
      );
    } finally {
      delete Output.prototype._muxer;
    }
  },
);

describe.skipIf(noFfmpeg)('without node-av, Beamstore', () => {
  itGivesBack(COMMON);
  itKeepsPictureData();

  it('converts subtitles to WebVTT for MP4, and writes them as files', async () => {
    const { media, file, warnings } = await roundTrip(
      await made('a.mkv', COMMON['subrip.mkv']),
      'mp4',
    );
    expect(warnings).toEqual([]);
    expect(readFileSync(file, 'utf8')).toMatch(/payl<i>Deux<\/i> &amp; é\r?\nlignes.*wvtt/s);
    const text = scratch('a.srt');
    await exportFile(media, 'it', text);
    expect(readFileSync(text, 'utf8')).toBe(SRT);
  });

  it('names the tracks that only FFmpeg reads', async () => {
    const source = await make(
      'a.mov',
      ...MOVIE,
      subtitles(),
      H264,
      '-c:s mov_text -timecode 01:00:00:00',
    );
    const { warnings } = await importFile(newStore(), source);
    expect(warnings).toEqual([
      expect.stringMatching(/^Track 2 \(subtitle.*node-av/),
      expect.stringMatching(/^Track 3 \(data, tmcd.*node-av/),
    ]);
  });

  it('names what only FFmpeg writes', async () => {
    const source = await make('a.ts', ...MOVIE, H264, '-metadata service_name=News');
    const { file, warnings } = await roundTrip(source, 'ts');
    expect(warnings).toEqual([
      'MPEG-TS has no place for the tags "service_name". Install node-av to keep it.',
    ]);
    expect((await accountOf(file)).streams).toHaveLength(2);
  });
});
