// A media writer, a reader, a follower, a counter and a stream of commits, which keep going through
// a fault and note whatever they see that must never happen.

import { setTimeout as sleep } from 'node:timers/promises';
import { MediaStore } from '@beamstore/core';
import { expect, onTestFinished } from 'vitest';
import { format, packet } from '../../../test-suite/src/media/fixtures.js';
import { bytes, collect, put, record, until } from './fixtures.js';

const MAX_ROUNDS = 20_000;
const MAX_TIME = 100_000;
const PAUSE = 5;
const NAME = 'live';

/** The codes that a call may fail with while its server is away. */
export const OUTAGE = ['UNAVAILABLE', 'TIMEOUT', 'OUTCOME_UNKNOWN'];

/** Every 4th is staged, and every 16th takes another connection too. */
const payloadOf = (pts: number) =>
  Buffer.alloc(pts % 16 === 0 ? 300_000 : pts % 4 === 0 ? 20_000 : 200, `${pts},`);

/** Starts the load on two new drivers. `tag` is the partition of what is not media. */
export async function startLoad(open, tag = '{load}') {
  const drivers = [open(), open()];
  const [writer, reader] = drivers.map((driver) => new MediaStore({ driver }));
  const [driver] = drivers;
  const state = {
    attempts: 0,
    written: 0,
    followed: 0,
    counted: 0,
    unknown: 0,
    committed: [],
    reads: 0,
  };
  const codes = new Set<string>();
  const wrongs: string[] = [];
  const stopping = new AbortController();
  const { signal } = stopping;
  const check = (holds: boolean, what: string) => holds || wrongs.push(what);
  const checkPacket = ({ pts, data }) =>
    check(data?.equals(payloadOf(pts)), `packet ${pts} has ${data ? 'wrong bytes' : 'no payload'}`);

  async function repeat(step) {
    const end = performance.now() + MAX_TIME;
    for (let round = 0; round < MAX_ROUNDS && performance.now() < end && !signal.aborted; round++) {
      await step(round).catch((error) => {
        check(error.name === 'BeamstoreError', `${error.stack}`);
        if (error.code !== 'ABORTED') codes.add(error.code);
      });
      await sleep(PAUSE);
    }
  }

  // A packet that failed is written again, so all of those below `written` were acknowledged.
  async function write() {
    state.attempts++;
    await writer.write(NAME, packet(state.written, { data: payloadOf(state.written) }));
    state.written++;
  }

  async function read() {
    const { written } = state;
    const from = Math.max(0, written - 3);
    const found = await collect(reader.read(NAME, 0, { from: { pts: from } }));
    found.forEach(checkPacket);
    check(found.length >= written - from, `a reader missed a packet below ${written}`);
    state.reads++;
  }

  async function follow() {
    for await (const element of reader.follow(NAME, 0, { from: { pts: state.followed }, signal })) {
      checkPacket(element);
      check(element.pts <= state.followed, `the follower skipped packet ${state.followed}`);
      state.followed = Math.max(state.followed, element.pts + 1);
    }
  }

  async function count() {
    try {
      const { value } = await driver.increment(`${tag}count`, 1);
      state.counted++;
      check(value >= state.counted, `the counter fell back to ${value}`);
      check(value <= state.counted + state.unknown, `the counter jumped to ${value}`);
    } catch (error) {
      if (error.code === 'OUTCOME_UNKNOWN') state.unknown++;
      throw error;
    }
  }

  // None of these waits for the one before it.
  async function commit(round: number) {
    const [before, result, after] = await Promise.allSettled([
      driver.entry(`${tag}a`, bytes(`${round}`)),
      driver.commit({ writes: [put(`${tag}a`, `${round}`, 'v'), put(`${tag}b`, `${round}`, 'v')] }),
      driver.entry(`${tag}b`, bytes(`${round}`)),
    ]);
    check(!before.value, `commit ${round} passed an earlier read`);
    if (result.reason) throw result.reason;
    state.committed.push(`${round}`);
    check(`${result.value.replaced}` === '0,0', `commit ${round} was applied twice`);
    check(after.reason || after.value, `a later read passed commit ${round}`);
  }

  await until(() => writer.putFormat(format(NAME), { overwrite: true }));
  const { events } = await until(() => record(drivers[1], `${tag}news`));
  const running = Promise.all([write, read, follow, count, commit].map(repeat));
  const stop = () => {
    stopping.abort();
    return running;
  };
  const close = () => stop().then(() => Promise.all(drivers.map((one) => one.close())));
  onTestFinished(close);

  const load = {
    driver,
    media: writer,
    /** The codes of the failures so far. */
    codes,
    /** What a subscriber has been told. */
    events,
    wrongs,
    stop,
    /** Waits while the writer makes this many more attempts. */
    async rounds(count: number) {
      const goal = state.attempts + count;
      await until(() => expect(state.attempts).toBeGreaterThan(goal));
    },
    /** Waits until every part of the load has got further. */
    async progress() {
      const measure = () => [
        state.written,
        state.followed,
        state.counted,
        state.committed.length,
        state.reads,
      ];
      const start = measure();
      await until(() =>
        expect(
          measure().filter((now, at) => now < start[at] + 20),
          `${[...codes]}`,
        ).toEqual([]),
      );
    },
    /** Stops, and checks that the store has all that was acknowledged, once and whole. */
    async finish(allowedCodes: string[]) {
      await load.progress();
      await stop();
      const packets = await until(() => collect(reader.read(NAME, 0)));
      packets.forEach(checkPacket);
      expect(wrongs).toEqual([]);
      expect([...codes].filter((code) => !allowedCodes.includes(code))).toEqual([]);
      expect(packets.slice(0, state.written).map(({ pts }) => pts)).toEqual([
        ...Array(state.written).keys(),
      ]);

      const fieldsOf = async (map) =>
        (await until(() => driver.range(tag + map))).map(({ field }) => `${field}`);
      const fields = await fieldsOf('a');
      expect(await fieldsOf('b')).toEqual(fields);
      expect(state.committed.filter((field) => !fields.includes(field))).toEqual([]);
      expect((await until(() => writer.verify())).problems).toEqual([]);
      await close();
    },
  };
  await load.progress();
  return load;
}
