// Two writers change an item at random while it is sealed at random. A store without an archive is
// given the same changes, and every answer must be the same in both.

import assert from 'node:assert/strict';
import type { MediaStore, Packet, Point, ReadOptions, StoredElement } from '@beamstore/core';
import { times } from '../fixtures.js';
import { collect, format } from './fixtures.js';

/** The stores of a run. All but `reference` share their data and an archive. */
export interface ArchiveModel {
  seed: number;
  steps: number;
  writers: [MediaStore, MediaStore];
  reader: MediaStore;
  reference: MediaStore;
}

type Call = (media: MediaStore) => Promise<unknown>;

const NAME = 'model';

/** Groups of four pictures in decode order, a second apart. The second is shown before its keyframe. */
const GROUP_TICKS = 400;
const SHOWN = [100, 0, 300, 200];

class Script {
  groups = 0;
  #state: number;
  #versions = 0;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 2654435761);
  }

  below(limit: number): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * limit);
  }

  pick<T>(list: readonly T[]): T {
    return list[this.below(list.length)] as T;
  }

  picture(group: number, nth: number): Packet {
    const pts = group * GROUP_TICKS + (SHOWN[nth] as number);
    const data = Buffer.from(`picture ${pts}, version ${this.#versions++}`);
    const dts = group * GROUP_TICKS + (nth - 1) * 100;
    const extra = this.below(20) === 0 ? { side_data: { note: data.toString() } } : {};
    return { stream_index: 0, pts, dts, duration: 100, flags: { KEY: nth === 0 }, data, ...extra };
  }

  append(count: number): Packet[] {
    if (this.below(6) === 0) this.groups += this.below(40);
    this.groups += count;
    return times(count * 4, (nth) => this.picture(this.groups - count + (nth >> 2), nth % 4));
  }

  /** A change to the groups before `groups`. What it adds is older than all that `append` does. */
  change(groups: number): Call {
    const group = Math.max(groups - 1 - this.below(this.pick([20, 100, groups])), 0);
    const picture = this.picture(group, this.below(4));
    const at = { pts: picture.pts as number };
    const to = { pts: Math.min(at.pts + this.pick([0, 300, 9000]), groups * GROUP_TICKS - 1) };
    return this.pick<Call>([
      (media) => media.write(NAME, picture),
      (media) => media.write(NAME, { ...picture, pts: at.pts + 7 }),
      (media) => media.deleteRange(NAME, 0, { from: at, to }),
      (media) => media.putPayload(NAME, 0, at, picture.data as Buffer),
      async (media) => {
        const found = await media.find(NAME, 0, at, { payload: false, type: 'Packet' });
        return found && media.write(NAME, { ...found, label: 'metadata alone' });
      },
    ]);
  }

  point(): Point {
    const pts = this.below(this.groups * 4) * 100;
    const step = this.below(600) - 300;
    const position = this.below(this.groups * 4);
    return this.pick<Point>([
      { pts },
      { pts, step },
      { seconds: pts / 100 + 0.3, nearest: true },
      { position },
      'first',
      'latest',
    ]);
  }

  query(): Call {
    const [from, to] = [this.point(), this.pick([undefined, this.point()])];
    const options: ReadOptions = {
      from,
      offset: this.pick([0, 0, this.below(200)]),
      limit: this.below(200),
      payload: this.pick([true, true, false, 'check'] as const),
      ...this.pick([{}, { decodable: true }, { order: 'presentation' } as const]),
    };
    const step = this.pick(['500ms', '2s', '10s', '128s', '4096s']);
    const range = this.pick([{}, { from, to }]);
    return this.pick<Call>([
      (media) => collect(media.read(NAME, 0, options)),
      (media) => collect(media.read(NAME, 0, options)),
      (media) => media.count(NAME, 0, { from, to }),
      (media) => media.find(NAME, 0, from),
      (media) => media.status(NAME, 0),
      (media) => media.summarize(NAME, 0, { step, payload: 'check', ...range }),
    ]);
  }
}

const outcomeOf = (call: Promise<unknown>) => call.catch((error) => `${error.code}`);

const identityOf = ({ pts }: StoredElement) => Number(pts);

export async function runArchiveModel(model: ArchiveModel): Promise<void> {
  const { seed, steps, writers, reader, reference } = model;
  const script = new Script(seed);
  const sealing: Promise<unknown>[] = [];
  const failures: unknown[] = [];
  async function both(step: number, call: Call, media: MediaStore): Promise<void> {
    const [found, expected] = await Promise.all([
      outcomeOf(call(media)),
      outcomeOf(call(reference)),
    ]);
    assert.deepEqual(
      found,
      expected,
      `Seed ${seed}, step ${step}: ${call} gave another answer than without an archive.`,
    );
  }
  for (const media of [reader, reference]) await media.putFormat(format(NAME));
  for (const media of writers) media.on('backlog', ({ error }) => error && failures.push(error));

  const following = collect(reader.follow(NAME, 0, { type: 'Packet' }));
  following.catch(() => {});
  for (let step = 0; step < steps; step++) {
    const [first, second] = script.below(2) ? writers : [writers[1], writers[0]];
    const change = script.change(script.groups);
    const packets = script.append(step === 0 ? 520 : script.below(script.pick([3, 30])));
    const append: Call = (media) => media.write(NAME, packets);
    if (script.below(3) === 0)
      sealing.push(first.archive(NAME).catch((error) => failures.push(error)));
    await Promise.all([both(step, append, first), step > 0 && both(step, change, second)]);
    for (let nth = 0; nth < 4; nth++) await both(step, script.query(), reader);
    if (script.below(10) === 0) await both(step, (media) => media.verify(), reader);
  }

  for (const media of [writers[0], reference]) await media.end(NAME);
  const followed = (await following).map(identityOf);
  await writers[1].archive(NAME);
  // The writers race, so the order of arrival is the store's own. It must not change by sealing.
  const replayed = (await collect(reader.follow(NAME, 0))).map(identityOf);
  const kept = (await collect(reference.read(NAME, 0, { payload: false }))).map(identityOf);
  assert.deepEqual(replayed.toSorted(), kept.toSorted());
  const latestFirst = [...new Set(followed.reverse())];
  assert.deepEqual(latestFirst.filter(Set.prototype.has, new Set(kept)).reverse(), replayed);
  const from = script.point();
  const sortedFrom: Call = async (media) =>
    (await collect(media.follow(NAME, 0, { from, decodable: true }))).map(identityOf).sort();
  await both(steps, sortedFrom, reader);

  const keep = `${script.groups * 2}s`;
  const last = script.append(1);
  await both(steps, (media) => media.write(NAME, last, { keep }), writers[1]);
  await Promise.all(sealing);
  await writers[0].archive(NAME);
  assert.equal((await reader.usage(NAME)).driver.elements, 0);
  await both(steps, (media) => collect(media.read(NAME, 0)), reader);
  await both(steps, (media) => media.verify(), reader);
  assert.deepEqual(failures, []);
  for (const media of [reader, reference]) await media.delete(NAME);
}
