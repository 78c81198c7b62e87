import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { FolderStore } from '@beamstore/adapter-folder';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { fileOf } from '../src/layout.js';
import { dataIn, failure, listed, newPath, temporaryFilesIn } from './support.js';

const value = Buffer.from('value');
const run = promisify(execFile);

/** Node's arguments for a program that has a `store` on this path. */
const program = (path, code, before = '') => [
  '--input-type=module',
  '-e',
  `${before}
  const { FolderStore } = await import('${new URL('../dist/index.js', import.meta.url)}');
  const store = new FolderStore(${JSON.stringify(path)});
  ${code}`,
];

/** Runs a program under a `ulimit`, and gives what it printed. */
async function underLimit(limit, args) {
  const shell = ['-c', `ulimit ${limit}; exec "$@"`, 'sh', process.execPath];
  return (await run('sh', [...shell, ...args])).stdout.trim();
}

const everyCall = (store) =>
  Promise.all(
    [
      store.get('p:a'),
      store.getRange('p:a', 0, 0),
      store.getMany(['p:a']),
      store.set('p:b', value),
      store.delete('p:a'),
      listed(store),
      listed(store, 'p:'),
      store.clear('p:'),
    ].map(failure),
  ).then((codes) => [...new Set(codes)]);

describe('a folder that has gone', () => {
  it.each([
    ['is missing', () => {}],
    ['is an empty mount point', (path) => fs.mkdirSync(path)],
    ['holds another store', (path) => new FolderStore(path).set('other', value)],
  ])('fails every call while it %s, and works when it is back', async (_, replace) => {
    const path = newPath();
    const [writer, reader] = [new FolderStore(path), new FolderStore(path)];
    await writer.set('p:a', value);
    await reader.get('p:a');
    fs.renameSync(path, `${path}-away`);
    await replace(path);
    const contents = () => fs.existsSync(path) && fs.readdirSync(path, { recursive: true });
    const before = contents();
    for (const store of [writer, reader]) expect(await everyCall(store)).toEqual(['UNAVAILABLE']);
    expect(contents()).toEqual(before);
    fs.rmSync(path, { recursive: true, force: true });
    fs.renameSync(`${path}-away`, path);
    await writer.set('p:b', value);
    expect(await listed(reader)).toEqual(['p:a', 'p:b']);
  });

  it('fails a listing that it interrupts', async () => {
    const store = new FolderStore(newPath());
    await store.setMany(['a:1', 'b:1', 'c:1'].map((key) => ({ key, value })));
    const keys = store.keys();
    await keys.next();
    fs.renameSync(store.path, `${store.path}-away`);
    expect(await failure(keys.next())).toBe('UNAVAILABLE');
  });

  it('is not made by a store that is told not to', async () => {
    const store = new FolderStore(newPath(), { create: false });
    expect(await everyCall(store)).toEqual(['UNAVAILABLE']);
    expect(fs.existsSync(store.path)).toBe(false);
    await new FolderStore(store.path).set('p:a', value);
    expect(await store.get('p:a')).toEqual(value);
  });
});

describe('opening', () => {
  it('makes nothing until the first write', async () => {
    const store = new FolderStore(join(newPath(), 'deep', 'down'));
    const answers = [await store.get('a'), await store.delete('a'), await listed(store)];
    expect(answers).toEqual([undefined, false, []]);
    expect(fs.existsSync(dirname(store.path))).toBe(false);
    await store.set('a', value);
    expect(await store.get('a')).toEqual(value);
  });

  it('refuses a path that is a file', async () => {
    const path = newPath();
    fs.writeFileSync(path, 'text');
    expect(await everyCall(new FolderStore(path))).toEqual(['UNAVAILABLE']);
  });

  it.each([
    ['{"layout":2}', 'NEWER_FORMAT'],
    ['{"layout":1,"id":"../.."}', 'CORRUPT_DATA'],
    ['null', 'CORRUPT_DATA'],
    ['', 'CORRUPT_DATA'],
  ])('refuses the marker %j with %s', async (marker, code) => {
    const path = newPath();
    await new FolderStore(path).set('p:a', value);
    fs.writeFileSync(join(path, 'folder-store', 'marker.json'), marker);
    expect(await everyCall(new FolderStore(path))).toEqual([code]);
  });
});

describe('a write', () => {
  it('flushes its file, renames it, and then flushes each folder that changed', async () => {
    const path = newPath();
    await new FolderStore(path).set('first', value);
    const watch = `import fs from 'node:fs';
      import { promisify } from 'node:util';
      const [{ open, fsync }, paths] = [fs, new Map()];
      const target = ${JSON.stringify(join(path, fileOf('p:a').path))};
      fs.open = (path, flags, done) =>
        open(path, flags, (error, fd) => done(error, paths.set(fd, path) && fd));
      fs.fsync = (fd, done) => {
        console.log(fs.existsSync(target), paths.get(fd).replace(/.*tmp$/, 'temporary'));
        fsync(fd, done);
      };`;
    const code = `const value = Buffer.of(1);
      await store.set('p:a', value); console.log();
      await store.set('p:a', value); console.log();
      await store.delete('p:a');`;
    const { stdout } = await run(process.execPath, program(path, code, watch));
    const folders = [dirname(join(path, fileOf('p:a').path))];
    while (folders.at(-1) !== path) folders.push(dirname(folders.at(-1)));
    expect(stdout.split('\n\n').map((part) => part.trim().split('\n').sort())).toEqual([
      ['false temporary', ...folders.map((folder) => `true ${folder}`)].sort(),
      [`true ${folders[0]}`, 'true temporary'],
      [`false ${path}`],
    ]);
  });

  it('that does not fit is STORE_FULL, and leaves the old value and nothing else', async () => {
    const store = new FolderStore(newPath());
    await store.set('p:a', value);
    const before = dataIn(store.path);
    const code = `for (const key of ['p:a', 'q:new'])
      await store.set(key, Buffer.alloc(1e6)).catch(({ code }) => console.log(code));`;
    expect(await underLimit('-f 100', program(store.path, code))).toBe('STORE_FULL\nSTORE_FULL');
    expect(await store.get('p:a')).toEqual(value);
    expect([dataIn(store.path), temporaryFilesIn(store.path)]).toEqual([before, []]);
  });

  it('is whole after kill -9, and the next writer sweeps what was left', async () => {
    const path = newPath();
    const code = `for (let round = 1; ; round++) {
      await store.setMany([0, 1, 2, 3].map((key) =>
        ({ key: 'p:' + key, value: Buffer.alloc(2e6, round) })));
      console.log(round);
    }`;
    const child = spawn(process.execPath, program(path, code), { stdio: ['ignore', 'pipe', 2] });
    onTestFinished(() => child.kill('SIGKILL'));
    const acknowledged = Number.parseInt((await once(child.stdout, 'data'))[0], 10);
    const own = join(path, 'folder-store');
    // A stop lets the test see that a write is half done before it kills the writer.
    await vi.waitUntil(
      async () => {
        child.kill('SIGSTOP');
        await new Promise(setImmediate);
        return temporaryFilesIn(own).length > 1 || !child.kill('SIGCONT');
      },
      { interval: 1, timeout: 30_000 },
    );
    child.kill('SIGKILL');
    await once(child, 'exit');

    const store = new FolderStore(path);
    const keys = await listed(store);
    expect(keys).toEqual(['p:0', 'p:1', 'p:2', 'p:3']);
    for (const found of await store.getMany(keys)) {
      expect(found.equals(Buffer.alloc(2e6, found[0]))).toBe(true);
      expect(found[0]).toBeGreaterThanOrEqual(acknowledged);
    }
    await store.set('next', value);
    expect(temporaryFilesIn(path)).toEqual([]);
  });

  it("sweeps another machine's temporary file only when it is an hour old", async () => {
    const path = newPath();
    await new FolderStore(path).set('a', value);
    const own = join(path, 'folder-store');
    const folder = fs.readdirSync(own).find((name) => name.startsWith('tmp-'));
    const [fresh, old] = [3000, 3700].map((seconds) => {
      const file = join(own, folder, `000000000000-4000000-${crypto.randomUUID()}.tmp`);
      fs.writeFileSync(file, 'half');
      fs.utimesSync(file, 0, Date.now() / 1000 - seconds);
      return file;
    });
    await new FolderStore(path).set('b', value);
    expect([fresh, old].map(fs.existsSync)).toEqual([true, false]);
  });
});

it('loses nothing when processes make the store, and fill and empty the same folders', async () => {
  const path = newPath();
  const code = (name) => `for (let round = 0; round < 60; round++) {
      const key = 'p:{item}:video:${name}' + round;
      await store.set(key, Buffer.from(key));
      if (String(await store.get(key)) !== key || !(await store.delete(key))) throw new Error(key);
    }
    await store.set('done:${name}', Buffer.of(1));`;
  await Promise.all([...'abc'].map((name) => run(process.execPath, program(path, code(name)))));
  const store = new FolderStore(path);
  expect(await listed(store)).toEqual(['done:a', 'done:b', 'done:c']);
  await store.clear('done:');
  expect([dataIn(path), temporaryFilesIn(path)]).toEqual([[], []]);
});

it('takes more calls at once than the process may open files', async () => {
  const code = `await store.set('a', Buffer.of(1));
    const found = await Promise.all(Array.from({ length: 2000 }, () => store.get('a')));
    console.log(found.filter(Boolean).length);`;
  expect(await underLimit('-n 256', program(newPath(), code))).toBe('2000');
});
