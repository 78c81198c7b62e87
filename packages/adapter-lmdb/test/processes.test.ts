import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { orInCi } from '../../../test/support/tools.js';
import { driverAt, PATIENCE, run, start, tempFolder } from './support.js';

describe('several processes', () => {
  it('lose no update, even when they make the store together', async () => {
    const path = tempFolder();
    const lost = (await Promise.all([1, 2, 3, 4].map(() => run('contend', path)))).flat();
    const found = await driverAt(path).getMany(['swapped', 'attempts']);
    expect(found.map(Number)).toEqual([200, 200 + lost.length]);
  });

  it('open and close the store around each other', async () => {
    const path = tempFolder();
    await Promise.all([1, 2, 3].map(() => run('reopen', path)));
    expect(Number(await driverAt(path).get('n'))).toBe(30);
  });

  it('undo no commit by opening the store', async () => {
    const driver = driverAt();
    let [opening, commits] = [true, 0];
    const openers = Promise.all([1, 2].map(() => run('reopen', driver.path))).finally(() => {
      opening = false;
    });
    for (; opening; commits++) await driver.increment('n', 1);
    await openers;
    expect(Number(await driver.get('n'))).toBe(commits + 20);
  });

  it("see each other's writes without a timer firing in between", async () => {
    const driver = driverAt();
    const child = fileURLToPath(new URL('child.mjs', import.meta.url));
    const before = driver.get('n');
    // A second driver's read runs in the same phase of the event loop as the first's.
    setImmediate(() => execFileSync(process.execPath, [child, 'increment', driver.path]));
    const after = driverAt(driver.path).get('n');
    expect(await Promise.all([before, after])).toEqual([undefined, Buffer.from('1')]);
  });

  it.runIf(orInCi(existsSync('/proc/locks')))(
    'keep their file locks as drivers come and go',
    async () => {
      const first = driverAt();
      const second = driverAt(join(first.path, '.'));
      await first.get('a');
      await second.get('a');
      await second.close();
      const { ino } = statSync(join(first.path, 'lock.mdb'));
      expect(readFileSync('/proc/locks', 'utf8')).toMatch(
        RegExp(` ${process.pid} \\S+:${ino} 0 0`),
      );
    },
  );
});

describe('a process that ends', () => {
  it('by kill -9 leaves every commit whole, and every resolved one there', async () => {
    const path = tempFolder();
    for (const commits of [1, 5, 12, 20]) {
      const writer = start('writeForEver', path);
      await expect.poll(() => writer.said.length, PATIENCE).toBeGreaterThanOrEqual(commits);
      await writer.kill();

      const driver = driverAt(path);
      const index = await driver.range('{a}index');
      expect(index.length).toBeGreaterThan(writer.said.at(-1));
      expect(await driver.count('{a}index')).toBe(index.length);
      const expected = Buffer.alloc(400_000, index.at(-1).field);
      const values = await driver.getMany(['{a}first', '{a}last']);
      expect(values.map((value) => value.equals(expected))).toEqual([true, true]);
      // The later rounds recover with the store open elsewhere, the earlier ones without.
      if (commits < 5) await driver.close();
    }
  });

  it('by kill -9 while it holds the write lock stops no other writer', async () => {
    const driver = driverAt();
    await driver.increment('n', 1);
    const holder = start('holdWriteLock', driver.path);
    await expect.poll(() => holder.said, PATIENCE).toEqual(['holding']);
    const waiter = run('increment', driver.path);
    expect(Number(await driver.get('n'))).toBe(1);
    await holder.kill();
    await driver.increment('n', 1);
    await waiter;
    expect(await run('increment', driver.path)).toEqual([4]);
  });

  it('by process.exit() with a write on its way does not hang', async () => {
    expect(await start('exitMidWrite', tempFolder()).ended).toBe(0);
  });

  it('by running out of work is not kept alive by an open driver', async () => {
    expect(await run('leaveOpen', tempFolder())).toEqual(['idle']);
  });
});

describe('channels', () => {
  it.each(['rung', 'out of order'])('cross processes when the bell is %s', async (bell) => {
    const driver = driverAt();
    if (bell !== 'rung') mkdirSync(join(driver.path, 'bell'));
    const echo = start('echo', driver.path);
    const heard = [];
    await driver.subscribe('pong', { onMessage: (message) => heard.push(`${message}`) });
    await expect.poll(() => echo.said, PATIENCE).toEqual(['listening']);
    const sent = Array.from({ length: 2500 }, (_, index) => `${index}`);
    await Promise.all(sent.map((message) => driver.publish('ping', Buffer.from(message))));
    await expect.poll(() => heard.length, PATIENCE).toBe(sent.length);
    expect(heard).toEqual(sent);
  });

  it('report a gap to a reader that fell behind the log, and go on', async () => {
    const driver = driverAt();
    const reader = start('fallBehind', driver.path);
    await expect.poll(() => reader.said, PATIENCE).toEqual(['listening']);
    await driver.publish('news', Buffer.from('missed'));
    for (let sent = 0; sent < 40; sent++) await driver.publish('news', Buffer.alloc(2 ** 20));
    await driver.publish('news', Buffer.from('latest'));
    reader.resume();
    await expect.poll(() => reader.said.at(-1), PATIENCE).toBe('latest');
    expect(reader.said).toEqual(['listening', 'gap, connected: true', 'latest']);
  });
});
