import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { describe, expect, it } from 'vitest';
import { shell } from './run.js';

/** Half an hour of silence: enough packets that a signal comes well before the end. */
function longWave(): Buffer {
  const size = 30 * 60 * 48_000;
  const file = Buffer.alloc(44 + size, 128);
  file.write('RIFF....WAVEfmt ');
  file.writeUInt32LE(36 + size, 4);
  // One channel of 8-bit PCM at 48 kHz.
  file.write('100000000100010080bb000080bb000001000800', 16, 'hex');
  file.write('data', 36);
  file.writeUInt32LE(size, 40);
  return file;
}

const SOON = { interval: 5, timeout: 30_000 };

describe('a signal', () => {
  it('stops an import, and leaves no item and none of its packets', async () => {
    const { run, launch, folder } = shell();
    writeFileSync(join(folder, 'long.wav'), longWave());
    await using driver = new LmdbDriver(join(folder, '.beamstore'));
    async function hasPackets() {
      let keys = 0;
      for await (const _ of driver.keys('')) if (++keys > 10) return true;
      return false;
    }

    const { child, done } = launch('import', 'long.wav');
    await expect.poll(hasPackets, SOON).toBe(true);
    child.kill('SIGINT');
    expect(await done).toMatchObject({ code: 130, stderr: 'ABORTED: Stopped by SIGINT.\n' });
    expect((await run('ls')).stdout).toBe('');
    expect(await hasPackets()).toBe(false);
  });

  it('stops an export, and leaves no file', async () => {
    const { run, launch, folder } = shell();
    writeFileSync(join(folder, 'long.wav'), longWave());
    await run('import', 'long.wav');
    const { child, done } = launch('export', 'long', 'copy.wav');
    await expect.poll(() => readdirSync(folder).length, SOON).toBe(3);
    child.kill('SIGTERM');
    expect(await done).toMatchObject({ code: 143, stderr: 'ABORTED: Stopped by SIGTERM.\n' });
    expect(readdirSync(folder)).toEqual(['.beamstore', 'long.wav']);
  });

  it('stops an import that is waiting for its input', async () => {
    const { child, done } = shell().launch('import', '-');
    // More than a pipe holds, so it is taken only once the command is reading.
    await new Promise((resolve) => child.stdin.write(Buffer.alloc(2 ** 21), resolve));
    child.kill('SIGINT');
    expect((await done).code).toBe(130);
  });
});
