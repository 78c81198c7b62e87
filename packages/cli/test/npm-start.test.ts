import { copyFileSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { newFolder, ROOT, SAMPLE, start } from './run.js';

// As in a user's shell, not inside `npm test`.
const PLAIN = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^npm_/i.test(name))
    .map((name) => [name, undefined]),
);

const npmStart = (cwd: string, ...args: string[]) =>
  start('npm', ['start', '--prefix', ROOT, '--', ...args], cwd, PLAIN).done;

describe('npm start', () => {
  it('takes the sample through a store and says where the clip is, time after time', async () => {
    for (const _ of ['first', 'second']) {
      const { code, stdout } = await npmStart(ROOT);
      expect(code).toBe(0);
      expect(existsSync(/^ +(.*\.mp4)$/m.exec(stdout)?.[1] ?? '')).toBe(true);
    }
  });

  it('runs the command where it was typed, with only its output on stdout', async () => {
    const folder = newFolder();
    copyFileSync(SAMPLE, join(folder, 'mine.mp4'));
    const { stdout } = await npmStart(folder, 'import', 'mine.mp4', '--json');
    expect(JSON.parse(stdout)).toMatchObject({ name: 'mine', packets: 720 });
    expect(readdirSync(folder)).toEqual(['.beamstore', 'mine.mp4']);
    expect((await npmStart(folder, 'info', 'none')).code).toBe(3);
  });
});
