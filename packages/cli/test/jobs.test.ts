import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { JobBus } from '@beamstore/core';
import { expect, it, onTestFinished } from 'vitest';
import { newFolder, shell } from './run.js';

it('shows each queue’s backlog, and its dead letters', async () => {
  const folder = newFolder();
  const driver = new LmdbDriver(folder);
  onTestFinished(() => driver.close());
  const { run } = shell({ BEAMSTORE_URL: `file:${folder}` });
  expect((await run('jobs')).stdout).toBe('No queues.\n');

  const bus = new JobBus({ driver });
  const queue = bus.queue('renders');
  const fail = () => Promise.reject(new Error('No \u001bcodec.'));
  const consumer = queue.consumer('workers', fail, { retries: 0 });
  consumer.on('error', () => {});
  await consumer.play();
  await (await queue.send(1, { waitFor: ['workers'] })).finished();
  await consumer.pause();
  await Promise.all([queue.send(2), queue.send(3), bus.queue('mail').send(4)]);

  expect((await run('jobs')).stdout.split('\n')).toEqual([
    'QUEUE    JOBS  DEAD  GROUP    WAITING  PENDING',
    'mail     1     0     -        -        -',
    'renders  2     1     workers  2        0',
    '',
  ]);
  expect(JSON.parse((await run('jobs', 'renders', '--json')).stdout)).toEqual([
    { name: 'renders', ...(await queue.stats()) },
  ]);
  expect((await run('jobs', '--dead')).stdout).toMatch(
    /\nrenders .* workers +1 .* No \\u001bcodec\.\n$/,
  );
  expect(await run('jobs', 'other')).toMatchObject({ code: 3, stdout: '' });
});
