import { exportFile } from '@beamstore/files';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { framesPerDay, toFrames, toTimecode } from '../src/fields/timecode.js';
import { accountOf, roundTrip } from './support/extras.js';
import { checksums, decode } from './support/ffmpeg.js';
import { AUDIO, imported, make, SAMPLE, scratch } from './support/fixtures.js';

it('gives each picture of a day one label', () => {
  const scales = fc.constantFrom([24, false], [25, false], [30, false], [30, true], [60, true]);
  const property = fc.property(scales, fc.nat(2 ** 23), ([perSecond, isDropFrame], count) => {
    const scale = { perSecond, isDropFrame };
    expect(toFrames(toTimecode(count, scale), scale)).toBe(count % framesPerDay(scale));
  });
  fc.assert(property, { numRuns: 2000, seed: 1 });
  const labels = [1799, 1800, 17_981, 17_982].map((count) =>
    toTimecode(count, { perSecond: 30, isDropFrame: true }),
  );
  expect(labels).toEqual(['00:00:59;29', '00:01:00;02', '00:09:59;29', '00:10:00;00']);
});

it('refuses a timecode for an item that has none', async () => {
  const { media } = await imported(SAMPLE);
  await expect(exportFile(media, 'it', scratch('a.mp4'), { from: '10:00:05:12' })).rejects.toThrow(
    /^INVALID_ARGUMENT: "it" has no timecode/,
  );
});

describe.skipIf(noFfmpeg)('a clip by timecode', () => {
  const tape = (name: string, rate: string, first: string) =>
    make(
      name,
      `-f lavfi -i testsrc=s=96x64:r=${rate}:d=3`,
      AUDIO,
      `-c:v ${name.endsWith('mxf') ? 'mpeg2video -g 1' : 'prores'} -c:a pcm_s16le -timecode ${first}`,
    );

  it.each([
    ['a.mov', 'mov', '25', '10:00:04:00', '10:00:05:12', '10:00:05:21', 37],
    ['a.mov', 'mkv', '30000/1001', '00:00:59;00', '00:01:00;02', '00:01:00;11', 30],
    ['a.mov', 'mov', '30000/1001', '00:00:59;00', '00:01:00;05', '00:01:00:14', 33],
    ['a.mxf', 'mxf', '30000/1001', '00:00:59;00', '00:01:00;02', '00:01:00;11', 30],
    ['a.mxf', 'mov', '25', '23:59:59:00', '00:00:00:05', '00:00:00:14', 30],
    ['a.mkv', 'mov', '24000/1001', '01:00:00:00', '01:00:01:23', '01:00:02:08', 47],
  ])(
    'from %s to %s at %s, after %s, runs from %s to %s',
    async (name, container, rate, first, from, to, start) => {
      const source = await tape(name, rate, first);
      const { file, warnings } = await roundTrip(source, container, { from, to });
      expect(warnings).toEqual([]);
      expect(checksums(await decode(file))).toEqual(
        checksums(await decode(source)).slice(start, start + 10),
      );
      const { tags, streams } = await accountOf(file);
      expect(tags.timecode ?? streams[0].tags.timecode).toBe(from);
    },
  );

  it('is refused where no picture has the label', async () => {
    const { media } = await roundTrip(await tape('a.mov', '30000/1001', '00:00:59;00'), 'mov');
    const exporting = (range: object) =>
      expect(exportFile(media, 'it', scratch('a.mov'), range)).rejects;
    await exporting({ from: '00:01:00;01' }).toThrow(/^INVALID_ARGUMENT: No picture .*drop-frame/);
    await exporting({ from: '00:00:59;30' }).toThrow(/^INVALID_ARGUMENT: No picture/);
    await exporting({ from: '00:00:58;00' }).toThrow(/^EMPTY_RANGE: .*starts, at 00:00:59;00/);
    await exporting({ from: '00:02:00;02' }).toThrow(/^EMPTY_RANGE/);
    await exporting({ from: '00:01:00;02', to: '00:00:59;10' }).toThrow(
      /^INVALID_ARGUMENT: The range ends/,
    );
  });
});
