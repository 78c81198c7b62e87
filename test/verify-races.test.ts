import { MemoryDriver } from '@beamstore/adapter-memory';
import { MediaStore, Relations } from '@beamstore/core';
import { expect, it, vi } from 'vitest';
import { TestArchive } from '../packages/test-suite/dist/media/archive-fixtures.js';
import { format, intercepted, tens } from '../packages/test-suite/dist/media/fixtures.js';

it('does not mend a relation that comes and goes while verify looks', async () => {
  await using memory = new MemoryDriver();
  const [media, relations] = [
    new MediaStore({ driver: memory }),
    new Relations({ driver: memory }),
  ];
  for (const name of ['source', 'take']) await media.putFormat(format(name));
  const steps = [
    [':pending', () => relations.addRendition({ source: 'source', target: 'take' })],
    [':uses:source', () => media.delete('take')],
  ];
  const driver = intercepted(
    memory,
    'range',
    (key) => key.endsWith(steps[0]?.[0]) && steps.shift()[1](),
  );
  expect((await new MediaStore({ driver }).verify({ repair: true })).problems).toEqual([]);
  expect([steps, (await media.verify()).problems]).toEqual([[], []]);
});

it('restores a stream as ended when its objects were made in one millisecond', async () => {
  await using archive = new TestArchive();
  await using lost = new MemoryDriver();
  const before = new MediaStore({ driver: lost, archive });
  const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now());
  await before.putFormat(format('news'));
  await before.write('news', tens(1300));
  await before.archive('news');
  now.mockRestore();

  await using driver = new MemoryDriver();
  const media = new MediaStore({ driver, archive });
  await media.verify({ repair: true });
  expect(await media.status('news', 0)).toMatchObject({ count: 1300, ended: true });
});
