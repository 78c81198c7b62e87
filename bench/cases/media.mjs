import assert from 'node:assert/strict';
import { MediaStore } from '@beamstore/core';
import { clip, frame } from '../fixtures.mjs';
import { times } from '../race.mjs';

const PIPELINE = 256;
/** One read of the clip is over too soon to time. */
const PASSES = 5;

const chunks = (list) =>
  times(Math.ceil(list.length / PIPELINE), (nth) =>
    list.slice(nth * PIPELINE, (nth + 1) * PIPELINE),
  );

function assertSame(found, expected) {
  assert.equal(found.length, expected.length);
  assert.ok(
    found.every((bytes, nth) => bytes.equals(expected[nth])),
    'The payloads differ.',
  );
}

/** The same elements in Beamstore, and as bare payloads under a key each. */
function arena({ driver, bare, wipe }, format, elements) {
  const media = new MediaStore({ driver });
  const pairs = elements
    .flatMap(({ data }) => data)
    .map((payload, nth) => [`payload:${nth}`, payload]);
  const byStream = elements
    .toSorted((a, b) => a.stream_index - b.stream_index)
    .flatMap(({ data }) => data);
  const batches = chunks(pairs);
  const keyBatches = chunks(pairs.map(([key]) => key));
  const ours = {
    async empty() {
      await media.delete(format.url);
      await wipe();
      await media.putFormat(format);
    },
    write: () => media.write(format.url, elements),
    async writeEach() {
      for (const element of elements) await media.write(format.url, element);
    },
    async read() {
      const found = [];
      for (const stream of format.streams.keys()) {
        for await (const { data } of media.read(format.url, stream)) found.push(data);
      }
      return found;
    },
    check: (found) => assertSame(found.flat(), byStream),
  };
  const theirs = {
    empty: wipe,
    async write() {
      for (const batch of batches) await bare.setAll(batch);
    },
    async writeEach() {
      for (const [key, payload] of pairs) await bare.set(key, payload);
    },
    async read() {
      const found = [];
      for (const keys of keyBatches) found.push(await bare.getAll(keys));
      return found;
    },
    check: (found) =>
      assertSame(
        found.flat(),
        pairs.map(([, payload]) => payload),
      ),
  };
  return { ours, theirs, pairs };
}

const writing = (side, how) => ({
  prepare: side.empty,
  run: side[how],
  isBulky: how === 'write',
  check: async () => side.check(await side.read()),
});
const reading = (side) => ({
  prepare: () => side.empty().then(side.write),
  async run() {
    for (let pass = 1; pass < PASSES; pass++) await side.read();
    return side.read();
  },
  isBulky: true,
  check: side.check,
});

async function packetArena(context) {
  const { format, packets } = await clip();
  return { ...arena(context, format, packets), count: packets.length };
}

function frameArena(context) {
  const frames = times(25, frame);
  const { ours, theirs, pairs } = arena(context, { url: 'frames', streams: [{}] }, frames);
  const planes = times(frames.length, (nth) => pairs.slice(nth * 3, nth * 3 + 3));
  const { bare } = context;
  theirs.write = async () => {
    for (const each of planes) await bare.setAll(each);
  };
  theirs.read = async () => {
    const found = [];
    for (const each of planes) found.push(await Promise.all(each.map(([key]) => bare.get(key))));
    return found;
  };
  return { ours, theirs, count: frames.length };
}

const versus = (name, target, open, peer, contestant, passes = 1) => ({
  name,
  target,
  async open(context) {
    const { ours, theirs, count } = await open(context);
    const contestants = { Beamstore: contestant(ours), [peer]: contestant(theirs) };
    return { count: count * passes, contestants };
  },
});

export const mediaCases = [
  versus('Packet write, batched', 0.8, packetArena, 'bare SET', (side) => writing(side, 'write')),
  versus('Packet write, each awaited', 0.75, packetArena, 'bare SET', (side) =>
    writing(side, 'writeEach'),
  ),
  versus('Packet range read', 0.7, packetArena, 'bare MGET', reading, PASSES),
  versus('Frame write', 0.9, frameArena, 'bare SET', (side) => writing(side, 'write')),
  versus('Frame read', 0.9, frameArena, 'bare GET', reading, PASSES),
];

/** Redis's bytes for each packet: all that is not a payload's own value. */
export async function bytesPerPacket(context) {
  const { ours, count } = await packetArena(context);
  await ours.empty();
  await ours.write();
  const { admin } = context;
  let bytes = 0;
  await admin.set('empty', '');
  const keyOverhead = (await admin.memory('USAGE', 'empty')) - 'empty'.length;
  for (const key of await admin.keys('beamstore:*')) {
    const isPayload = /:p\d+:\d+$/.test(key);
    // A payload's key, and the 4 bytes of its length in a pack, are not payload.
    bytes += isPayload ? keyOverhead + key.length : await admin.memory('USAGE', key, 'SAMPLES', 0);
  }
  return bytes / count + 4;
}
