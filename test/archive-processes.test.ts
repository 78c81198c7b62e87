import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FolderStore } from '@beamstore/adapter-folder';
import { MediaStore } from '@beamstore/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { sharedAdapters, sharedStore } from './support/worker.ts';

const streams = [{ time_base: [1, 1], codecpar: { codec_type: 'video' } }];
const COUNT = 70;

function packets(count) {
  return Array.from({ length: count }, (_, pts) => {
    return { stream_index: 0, pts, flags: { KEY: true }, data: Buffer.from(`packet ${pts}`) };
  });
}

async function collect(source) {
  const found = [];
  for await (const item of source) found.push(item);
  return found;
}

const ALL = packets(COUNT).map(({ data }) => String(data));

/** What a process does, what it starts from, and what a reader may find once it has been killed. */
const WORK = {
  sealing: { isSealed: false, code: `await media.archive('news');`, outcomes: [ALL] },
  'deleting a sealed packet': {
    isSealed: true,
    code: `await media.deleteRange('news', 0, { from: { pts: 3 }, to: { pts: 3 } });`,
    outcomes: [ALL, ALL.toSpliced(3, 1)],
  },
  'deleting an item': {
    isSealed: true,
    code: `await media.delete('news');`,
    outcomes: [ALL, 'ITEM_NOT_FOUND'],
  },
  'importing over an item': {
    isSealed: true,
    code: `const draft = await media.draft({ url: 'news', streams: ${JSON.stringify(streams)} }, { overwrite: true });
      await draft.write((${packets})(62).values());
      await draft.publish();`,
    outcomes: [ALL, ALL.slice(0, 62)],
  },
};

// The two Redis clients send the same commands, so one of them will do.
describe.each(sharedAdapters.slice(0, 2))('a process on %s that is killed', (adapter) => {
  it.each(Object.keys(WORK))(
    'between any two steps of %s loses nothing',
    { timeout: 300_000 },
    async (work) => {
      const { isSealed, code, outcomes } = WORK[work];
      const { driver, start } = await sharedStore(adapter);
      const folder = mkdtempSync(join(tmpdir(), 'beamstore-killed-'));
      onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
      const archive = new FolderStore(folder);

      for (let steps = 0, status = null; status !== 0; steps++) {
        const prefix = `run${steps}`;
        const media = new MediaStore({ driver, archive, prefix });
        const plain = new MediaStore({ driver, prefix });
        await plain.putFormat({ url: 'news', streams });
        await plain.write('news', packets(COUNT));
        if (isSealed) await media.archive('news');

        status = await start(`
        const { FolderStore } = await import('beamstore/folder');
        const archive = new FolderStore(${JSON.stringify(folder)});
        let left = ${steps};
        for (const [store, names] of [[driver, ['commit', 'delete', 'deleteMany']], [archive, ['set', 'deleteMany']]])
          for (const name of names) {
            const call = store[name].bind(store);
            store[name] = (...args) => (left-- === 0 && process.kill(process.pid, 'SIGKILL'), call(...args));
          }
        const media = new beamstore.MediaStore({ driver, archive, prefix: '${prefix}' });
        ${code}`).exited;
        expect(status).toBeOneOf([null, 0]);

        const read = () =>
          collect(media.read('news', 0)).then(
            (found) => found.map(({ data }) => String(data)),
            (error) => error.code,
          );
        const found = await read();
        expect(outcomes.slice(status === 0 ? -1 : 0)).toContainEqual(found);

        // As time would end them.
        const keys = await collect(driver.keys(`${prefix}:`));
        await driver.deleteMany(keys.filter((key) => /:(sealing|turn|lease:.*)$/.test(key)));
        await media.delete('nothing');
        const usage =
          (await media.has('news')) &&
          (await media.archive('news').then(() => media.usage('news')));
        const objects = (await collect(archive.keys(`${prefix}:`))).filter((key) =>
          key.includes(':segment:'),
        );
        expect(objects).toHaveLength(usage ? usage.archive.segments : 0);
        expect((await media.verify()).problems).toEqual([]);
        expect(await read()).toEqual(found);
        expect(status === null || steps > 5).toBe(true);
      }
    },
  );
});
