import assert from 'node:assert/strict';
import { JobBus } from '@beamstore/core';
import { Queue, Worker } from 'bullmq';
import { times } from '../race.mjs';

export const JOBS = 10_000;
const BULK = 1000;
export const CONCURRENCY = 100;

/** From the first send to the end of the last job, with one worker in this process. */
export function working({ sendAll, startWorker }) {
  let [seen, finish, stop] = [];
  return {
    async prepare() {
      seen = new Set();
      stop = await startWorker(({ data }) => {
        if (seen.add(data.nth).size === JOBS) finish();
      });
    },
    async run() {
      const finished = new Promise((resolve) => {
        finish = resolve;
      });
      for (let first = 0; first < JOBS; first += BULK)
        await sendAll(times(BULK, (nth) => ({ nth: first + nth })));
      await finished;
    },
    async check() {
      assert.equal(seen.size, JOBS);
      assert.equal(await stop(), 0, 'Jobs were left in the store.');
    },
  };
}

export function beamstoreJobs(driver) {
  const queue = new JobBus({ driver }).queue('work');
  return working({
    sendAll: (jobs) => Promise.all(jobs.map((data) => queue.send(data))),
    async startWorker(handler) {
      const consumer = queue.consumer('workers', handler, { concurrency: CONCURRENCY });
      await consumer.play();
      return () => consumer.pause().then(async () => (await queue.stats()).length);
    },
  });
}

export const jobCase = {
  name: 'Jobs a second, no-op handler',
  target: 1.5,
  open({ driver, url, closing }) {
    const { hostname: host, port } = new URL(url);
    const connection = { host, port: Number(port) };
    const defaultJobOptions = { removeOnComplete: true };
    const bull = closing(
      new Queue('work', { connection, defaultJobOptions, streams: { events: { maxLen: 10 } } }),
    );
    const theirs = working({
      sendAll: (jobs) => bull.addBulk(jobs.map((data) => ({ name: 'job', data }))),
      async startWorker(handler) {
        const worker = new Worker('work', async (job) => handler(job), {
          connection,
          concurrency: CONCURRENCY,
        });
        await worker.waitUntilReady();
        return () =>
          worker.close().then(() => bull.getJobCountByTypes('waiting', 'active', 'failed'));
      },
    });
    return { count: JOBS, contestants: { Beamstore: beamstoreJobs(driver), BullMQ: theirs } };
  },
};
