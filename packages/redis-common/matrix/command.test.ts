import { expect, it } from 'vitest';
import { SAMPLE, shell } from '../../cli/test/run.js';
import { own, startCluster, startSentinels } from '../test/support/topologies.js';

it.each([
  ['Cluster', startCluster],
  ['Sentinel', startSentinels],
])('the command takes a %s URL', async (_, start) => {
  const { run } = shell({ BEAMSTORE_URL: (await own(start)).url });
  expect((await run('import', SAMPLE)).code).toBe(0);
  expect((await run('ls')).stdout).toBe('clip\n');
});

it.each(['redis+cluster://:hunter2@', 'rediss+sentinel://user:1/hunter2@127.0.0.1'])(
  'the command refuses %s without showing it',
  async (url) => {
    const { code, stderr } = await shell().run('ls', '--store', url);
    expect(code).toBe(2);
    expect(stderr).toMatch(/^INVALID_ARGUMENT(?!.*hunter2)/s);
  },
);
