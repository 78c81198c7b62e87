import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { exportFile } from '@beamstore/files';
import { expect, it, vi } from 'vitest';
import { imported, SAMPLE, scratch } from './support/fixtures.js';

it('refuses an MP4 file whose index would not fit in memory, before it writes any of it', async () => {
  const { media, name } = await imported(SAMPLE);
  const count = vi.spyOn(media, 'count').mockResolvedValue(1_500_001);
  const file = scratch('long.mp4');
  await expect(exportFile(media, name, file)).rejects.toThrow(
    /^LIMIT_EXCEEDED: As MP4, this file would have 3000002 packets.*MKV/,
  );
  expect(readdirSync(dirname(file))).toEqual([]);
  count.mockRestore();
  expect(await exportFile(media, name, file)).toMatchObject({ packets: 720 });
});
