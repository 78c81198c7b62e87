import { MemoryDriver } from '@beamstore/adapter-memory';
import { MediaStore } from '@beamstore/core';
import { it } from 'vitest';
import { TestArchive } from '../packages/test-suite/dist/media/archive-fixtures.js';
import { runArchiveModel } from '../packages/test-suite/dist/media/archive-model.js';
import { Scheduler } from './support/scheduler.ts';

// The conformance suite runs the model on every driver. Here it runs with more seeds, and with
// calls that are held back, so that sealing comes between any two steps of the other calls.
const SEEDS = Number(process.env.BEAMSTORE_SEEDS ?? 4);

const turn = () => new Promise(setImmediate);

/** A connection to `store` on which calls and replies are delayed at random, in order. */
function delayed(store, random) {
  let sent = Promise.resolve();
  async function delay() {
    for (let turns = random() < 0.1 ? random() * 30 : 0; turns >= 1; turns--) await turn();
  }
  return new Proxy(store, {
    get(target, name) {
      const member = target[name];
      if (typeof member !== 'function') return member;
      if (name === 'keys') return member.bind(target);
      return (...args) =>
        new Promise((resolve) => {
          sent = sent.then(delay).then(() => resolve(member.apply(target, args).finally(delay)));
        });
    },
  });
}

it.each(Array.from({ length: SEEDS }, (_, nth) => nth + 2))(
  'gives the same answers whenever it seals, with the seed %i',
  async (seed) => {
    await using driver = new MemoryDriver();
    await using archive = new TestArchive();
    const { random } = new Scheduler(seed);
    const connect = () =>
      new MediaStore({ driver: delayed(driver, random), archive: delayed(archive, random) });
    const reference = new MediaStore({ driver, prefix: 'reference' });
    await runArchiveModel({
      seed,
      steps: 50,
      writers: [connect(), connect()],
      reader: connect(),
      reference,
    });
  },
);
