import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { make, VIDEO } from '../../files/test/support/fixtures.js';
import { newFolder, ROOT, SAMPLE, shell, start } from './run.js';

/** The built package, installed without its optional peers. */
async function bareInstallation() {
  const folder = newFolder();
  for (const path of ['dist', 'package.json'])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  const { default: manifest } = await import(join(ROOT, 'package.json'));
  for (const name of Object.keys(manifest.dependencies).filter((one) => !one.startsWith('@')))
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  return (...args: string[]) =>
    start(process.execPath, ['dist/cli/bin.js', ...args], folder, { NODE_PATH: undefined }).done;
}

describe.skipIf(noFfmpeg)('a file that only FFmpeg reads', () => {
  it('is imported when node-av is there, and is told how to get it when it is not', async () => {
    const file = await make('old.avi', VIDEO);
    const bare = await bareInstallation();
    const [withIt, without, ordinary] = await Promise.all([
      shell().run('import', file),
      bare('import', file, '--store', 'memory:'),
      bare('import', SAMPLE, '--store', 'memory:'),
    ]);
    expect(withIt).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^Imported "old": 0:03.003, 1 stream, 90 packets/),
      stderr: '',
    });
    expect(without).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(
        /^UNSUPPORTED_CONTAINER: .* is AVI.*npm install .*node-av.*\n$/,
      ),
    });
    expect(ordinary.code).toBe(0);
  });
});
