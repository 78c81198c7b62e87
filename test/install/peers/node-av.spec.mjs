// Peers: node-av

import { writeFileSync } from 'node:fs';
import { MediaStore } from 'beamstore';
import { importAnyFile } from 'beamstore/files/node-av';
import { MemoryDriver } from 'beamstore/memory';
import { expect, it } from 'vitest';

it('imports a file that only FFmpeg reads', async () => {
  const picture = `FRAME\n${'x'.repeat(16 * 16 * 1.5)}`;
  writeFileSync('raw.y4m', `YUV4MPEG2 W16 H16 F25:1 C420jpeg\n${picture.repeat(3)}`);
  const media = new MediaStore({ driver: new MemoryDriver() });
  const { name } = await importAnyFile(media, 'raw.y4m');
  expect(await media.count(name, 'video')).toBe(3);
});
