import { MemoryDriver } from '@beamstore/adapter-memory';
import { MediaStore } from '@beamstore/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';

/** Runs of B-pictures before their anchor. One before a keyframe makes an open GOP. */
const runs = fc.array(fc.record({ between: fc.nat(4), key: fc.boolean() }), { maxLength: 60 });

function inDecodeOrder(structure, withDts) {
  const packets = [{ pts: 0, flags: { KEY: true } }];
  for (const { between, key } of structure) {
    const first = packets.length;
    packets.push({ pts: first + between, flags: { KEY: key } });
    for (let nth = between - 1; nth >= 0; nth--)
      packets.push({ pts: first + nth, flags: { KEY: false } });
  }
  return packets.map((packet, nth) => ({
    ...packet,
    stream_index: 0,
    dts: withDts ? nth - 5 : null,
  }));
}

async function ptsOf(source) {
  const found = [];
  for await (const { pts } of source) found.push(pts);
  return found;
}

it('reads any range of any picture structure as a plain list would', async () => {
  const property = fc.asyncProperty(
    runs,
    fc.boolean(),
    fc.nat(200),
    fc.nat(40),
    async (structure, withDts, from, length) => {
      await using driver = new MemoryDriver();
      const media = new MediaStore({ driver });
      const packets = inDecodeOrder(structure, withDts);
      const name = await media.putFormat({ streams: [{}] });
      await media.write(name, packets);

      const to = from + length;
      const range = { from: { pts: from }, to: { pts: to } };
      const order = packets.map(({ pts }) => pts);
      expect(await ptsOf(media.read(name, 0))).toEqual(order);
      expect(await ptsOf(media.read(name, 0, range))).toEqual(
        order.filter((pts) => pts >= from && pts <= to),
      );

      const start = packets.findLast(({ pts, flags }) => flags.KEY && pts <= from).pts;
      const needed = order
        .slice(0, order.findLastIndex((pts) => pts <= to) + 1)
        .filter((pts) => pts >= start);
      expect(await ptsOf(media.read(name, 0, { ...range, decodable: true }))).toEqual(
        from < order.length ? needed : [],
      );
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 200 });
});

it('names the capabilities that a driver lacks, at construction', () => {
  const driver = Object.assign(new MemoryDriver(), { capabilities: { ttl: true } });
  expect(() => new MediaStore({ driver })).toThrow(
    /^MISSING_CAPABILITY: MediaStore needs commits and maps/,
  );
  expect(() => new MediaStore({})).toThrow(/^INVALID_ARGUMENT/);
});

it('writes a packet in one call to the driver, once it knows the item', async () => {
  await using memory = new MemoryDriver();
  const calls = [];
  const driver = new Proxy(memory, {
    get: (target, name) =>
      typeof target[name] === 'function'
        ? (...args) => calls.push(name) && target[name](...args)
        : target[name],
  });
  const media = new MediaStore({ driver });
  const name = await media.putFormat({ streams: [{}] });
  await media.write(name, { stream_index: 0, pts: 0 });
  calls.length = 0;
  for (const pts of [3, 1, 2])
    await media.write(name, { stream_index: 0, pts, data: Buffer.of(1) });
  expect(calls).toEqual(['commit', 'commit', 'commit']);
});
