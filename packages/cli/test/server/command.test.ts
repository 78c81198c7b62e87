import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { SAMPLE, shell } from '../run.js';
import { BEARER, TOKEN } from './support.js';

it('serves what another process imports, and stops on a signal', async () => {
  const { launch, run } = shell({ BEAMSTORE_TOKEN: TOKEN });
  const { child, done } = launch('serve', '--port', '0', '--write');
  onTestFinished(() => void child.kill('SIGKILL'));
  const [url] = /http:\S+/.exec(`${await once(child.stdout, 'data')}`);
  const get = (path: string) => fetch(url + path, { headers: BEARER });
  expect(await (await get('beams/')).json()).toEqual([]);
  await run('import', SAMPLE);
  expect(await (await get('beams/clip/index.m3u8')).text()).toContain('#EXT-X-ENDLIST');
  for (const path of ['', 'assets/page.css', 'assets/hls.js'])
    expect((await get(path)).status).toBe(200);
  expect((await fetch(`${url}beams/`)).status).toBe(401);

  child.kill('SIGINT');
  const stdout = `Serving ${url} (writable, with a token). Ctrl-C stops it.\n`;
  expect(await done).toMatchObject({ code: 0, stdout, stderr: '' });
});

it('refuses to write without a token', async () => {
  const { run } = shell({ BEAMSTORE_TOKEN: undefined });
  const { code, stderr } = await run('serve', '--write', '--port', '0', '--store', 'memory:');
  expect([code, stderr]).toEqual([2, expect.stringContaining('needs a token')]);
});

it('loads Fastify for no other command', async () => {
  const { run } = shell({ NODE_DEBUG: 'module', BEAMSTORE_URL: 'memory:' });
  expect((await run('ls')).stderr).not.toContain('fastify.js');
  expect((await run('serve', '--port', 'none')).stderr).toContain('fastify.js');
});
