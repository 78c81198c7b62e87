import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { MediaStore } from '@beamstore/core';
import { beforeAll, describe, expect, it } from 'vitest';
import { freePort, startRedis } from '../../../test/support/redis-server.js';
import { noRedis, orInCi } from '../../../test/support/tools.js';
import { BIN, newFolder, ROOT, SAMPLE, shell, start } from './run.js';

describe('the command', () => {
  it('imports, lists, describes, exports and deletes', async () => {
    const { run, folder } = shell();
    expect(await run('import', SAMPLE)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(
        /^Imported "clip": 0:10, 2 streams, 720 packets, [\d.]+ kB.\n$/,
      ),
      stderr: '',
    });
    expect((await run('ls')).stdout).toBe('clip\n');
    const { stdout: info } = await run('info', 'clip');
    expect(info).toMatch(/0 +video +h264, 320x180 +250 packets/);
    expect(info).toMatch(/1 +audio +aac, 48000 Hz, mono, eng +470 packets/);
    expect(info).toMatch(/title +Beamstore sample/);
    expect((await run('export', 'clip', 'cut.mp4', '--from', '0:03', '--to', '6s')).stdout).toMatch(
      /^Exported "clip" to cut.mp4: 0:03 to 0:06/,
    );
    expect(readdirSync(folder)).toEqual(['.beamstore', 'cut.mp4']);
    expect((await run('rm', 'clip')).stdout).toBe('Deleted "clip".\n');
    expect((await run('ls', '--json')).stdout).toBe('[]\n');
  });

  it.each(['dist/cli/bin.js', 'packages/cli/dist/bin.js'])(
    'knows its version at %s',
    async (bin) => {
      const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
      const { done } = start(process.execPath, [join(ROOT, bin), '--version'], newFolder());
      expect(await done).toMatchObject({ code: 0, stdout: `${version}\n` });
    },
  );

  it('gives help when asked, and when given nothing to do', async () => {
    const { run } = shell({ BEAMSTORE_URL: 'redis://:hunter2@127.0.0.1' });
    const help = await run('export', '--help');
    expect(help).toMatchObject({ code: 0, stdout: expect.stringMatching(/--from[\s\S]*--store/) });
    expect(help.stdout).not.toContain('hunter2');
    expect(await run()).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Usage: beamstore'),
    });
  });

  it('makes no store until there is something to put in it', async () => {
    const { run, folder } = shell();
    const results = await Promise.all([run('ls'), run('import', 'none.mp4'), run('rm', '-f', 'x')]);
    expect(results.map(({ code }) => code)).toEqual([0, 3, 0]);
    expect(readdirSync(folder)).toEqual([]);
  });

  it('prints names and tags so that they cannot act on a terminal', async () => {
    const { run, folder } = shell();
    const url = 'a\x1b[2J\nb\x9b';
    await using driver = new LmdbDriver(join(folder, '.beamstore'));
    await new MediaStore({ driver }).putFormat({
      url,
      metadata: { [url]: url },
      streams: [{ metadata: { title: url } }],
    });
    const results = await Promise.all([
      run('ls'),
      run('info', url),
      run('export', url, 'a.mp4'),
      run('ls', '--json'),
    ]);
    for (const { stdout, stderr } of results) expect(stdout + stderr).toMatch(/^(\P{Cc}|\n)+$/u);
    expect(results[0].stdout).toBe('a\\u001b[2J\\u000ab\\u009b\n');
    expect(JSON.parse(results[3].stdout)).toEqual([url]);
  });
});

describe('with an item stored', () => {
  const { run, launch, folder } = shell();
  beforeAll(async () => {
    await run('import', SAMPLE);
    writeFileSync(join(folder, 'taken.mp4'), 'precious');
    writeFileSync(join(folder, 'half.mp4'), readFileSync(SAMPLE).subarray(0, 60_000));
  });

  it.each([
    [['import', 'half.mp4'], 1, 'DAMAGED_MEDIA'],
    [['import', 'taken.mp4'], 1, 'NOT_MEDIA'],
    [['export', 'clip', 'a.mp4', '--from', '1:00'], 1, 'EMPTY_RANGE'],
    [['export', 'clip', 'a.mp4', '--from', 'soon'], 2, 'INVALID_ARGUMENT'],
    [['export', 'clip', '-'], 2, 'INVALID_ARGUMENT'],
    [['imprt', 'a.mp4'], 2, 'INVALID_ARGUMENT'],
    [['ls', '--stor=redis://:hunter2@127.0.0.1'], 2, 'INVALID_ARGUMENT'],
    [['info', 'none'], 3, 'ITEM_NOT_FOUND'],
    [['rm', 'clip', 'none'], 3, 'ITEM_NOT_FOUND'],
    [['import', SAMPLE], 4, 'ITEM_EXISTS'],
    [['export', 'clip', 'taken.mp4'], 4, 'FILE_EXISTS'],
  ])('%j exits with %d and one line', async (args, code, error) => {
    const result = await run(...args);
    expect(result).toMatchObject({
      code,
      stdout: '',
      stderr: expect.stringMatching(`^${error}: .*\n$`),
    });
    expect(result.stderr).not.toContain('hunter2');
    expect(readdirSync(folder)).toEqual(['.beamstore', 'half.mp4', 'taken.mp4']);
  });

  it('prints results and errors as JSON', async () => {
    const [info, missing, misused] = await Promise.all([
      run('--json', 'info', 'clip'),
      run('info', 'none', '--json'),
      run('info', '--json'),
    ]);
    expect(JSON.parse(info.stdout)).toMatchObject({
      name: 'clip',
      seconds: 10,
      counts: [{ packets: 250 }, { packets: 470 }],
      format: { streams: [{ codecpar: { name: 'h264', extradata: expect.any(String) } }, {}] },
    });
    expect(JSON.parse(missing.stderr).error.code).toBe('ITEM_NOT_FOUND');
    expect(JSON.parse(misused.stderr).error.code).toBe('INVALID_ARGUMENT');
  });

  it('replaces an item or a file with --force', async () => {
    expect((await run('import', SAMPLE, '--force')).code).toBe(0);
    expect((await run('export', 'clip', 'taken.mp4', '--force')).code).toBe(0);
    expect(readFileSync(join(folder, 'taken.mp4')).length).toBeGreaterThan(100_000);
  });

  it('pipes media out and in, with nothing else on stdout', async () => {
    const exported = await run(
      'export',
      'clip',
      '-',
      '--container',
      'mkv',
      '--stream',
      'video',
      '--json',
    );
    expect(JSON.parse(exported.stderr)).toMatchObject({ container: 'mkv', packets: 250 });
    const { child, done } = launch(
      'import',
      '-',
      '--name',
      'piped',
      '--json',
      '--store',
      'memory:',
    );
    child.stdin.end(exported.bytes);
    expect(JSON.parse((await done).stdout)).toMatchObject({
      name: 'piped',
      streams: 1,
      packets: 250,
      warnings: [],
    });
  });

  it.each([
    [['export', 'clip', '-', '--container', 'mp4'], 141],
    [['ls'], 0],
  ])('ends %j quietly when its reader has gone', async (args, code) => {
    const { child, done } = launch(...args);
    child.stdout.destroy();
    expect(await done).toMatchObject({ code, stderr: '' });
  });

  const hasScript = /util-linux/.test(`${spawnSync('script', ['--version']).stdout}`);
  it.runIf(orInCi(hasScript))('draws a progress bar on a terminal, and clears it', async () => {
    const command = `'${process.execPath}' '${BIN}' export clip bar.mp4`;
    const { stdout } = await start('script', ['-qec', command, '/dev/null'], folder, {
      TERM: 'xterm',
    }).done;
    expect(stdout).toMatch(/\[-+\] +0%/);
    expect(stdout).toContain('\r\x1b[KExported');
  });
});

describe.skipIf(noRedis)('on Redis', () => {
  it('takes the store from the environment, and never prints its password', async ({
    onTestFinished,
  }) => {
    const redis = await startRedis(['--requirepass', 'hunter2']);
    onTestFinished(() => redis.stop());
    const { run, folder } = shell({ BEAMSTORE_URL: `redis://:hunter2@127.0.0.1:${redis.port}` });
    expect((await run('import', SAMPLE)).code).toBe(0);
    expect((await run('ls')).stdout).toBe('clip\n');
    expect(existsSync(join(folder, '.beamstore'))).toBe(false);

    const stores = [
      `redis://:hunter3@127.0.0.1:${redis.port}`,
      `redis://:hunter3@127.0.0.1:${await freePort()}`,
    ];
    for (const failed of await Promise.all(stores.map((store) => run('ls', '--store', store)))) {
      expect(failed).toMatchObject({ code: 5, stderr: expect.stringMatching(/^[A-Z_]+: .*\n$/) });
      expect(failed.stderr).not.toContain('hunter');
    }
  });
});
