import { MemoryDriver } from '@beamstore/adapter-memory';
import { MediaStore, Relations } from '@beamstore/core';
import { Redis } from 'ioredis';
import { describe, expect, it } from 'vitest';
import { sharedAdapters, sharedStore } from './support/worker.ts';

const streams = [{ time_base: [1, 25], codecpar: { codec_type: 'video' } }];
const range = (length) => Array.from({ length }, (_, nth) => nth);

describe.each(sharedAdapters)('processes on %s', (adapter) => {
  it('keep the graph free of loops and second makers when they race', async () => {
    const { driver, start } = await sharedStore(adapter);
    const media = new MediaStore({ driver });
    const rings = range(12);
    await Promise.all(
      rings.flatMap((ring) =>
        [0, 1, 2, 'prize'].map((nth) => media.putFormat({ url: `${ring}/${nth}`, streams })),
      ),
    );

    // Each adds its own side of every triangle, and claims every prize.
    const workers = range(3).map((side) =>
      start(`
        const relations = new beamstore.Relations({ driver });
        say(await relations.equivalents('0/0'));
        await new Promise((go) => process.stdin.once('end', go).resume());
        const code = (call) => call.then(() => 'ok', (error) => error.code);
        say(await Promise.all(${JSON.stringify(rings)}.map((ring) => Promise.all([
          code(relations.addRendition({ source: ring + '/${side}', target: ring + '/${(side + 1) % 3}' })),
          code(relations.addTransformation({ sources: [ring + '/${side}'], targets: [ring + '/prize'] })),
        ]))));`),
    );
    await Promise.all(workers.map(({ next }) => next()));
    for (const { child } of workers) child.stdin.end();
    const answers = await Promise.all(workers.map(({ next }) => next()));
    for (const ring of rings) {
      const codes = answers.flatMap((answer) => answer[ring]).sort();
      expect(codes).toEqual(['MAKER_EXISTS', 'MAKER_EXISTS', 'RELATION_LOOP', 'ok', 'ok', 'ok']);
    }
  });

  it('follow a writer with B-pictures to its end, across cut connections', async () => {
    const { driver, redis, start } = await sharedStore(adapter);
    const media = new MediaStore({ driver });
    await media.putFormat({ url: 'live', streams });
    const follower = start(`
      for await (const { pts, data } of new beamstore.MediaStore({ driver }).follow('live', 0)) say([pts, String(data)]);`);
    const admin = redis && new Redis(redis.url);

    for (const group of range(6)) {
      const order = [0, 3, 1, 2].map((pts) => group * 4 + pts);
      for (const pts of order) {
        const packet = { stream_index: 0, pts, data: Buffer.from(`picture ${pts}`) };
        // Writing a packet again is safe, so a write that met a cut connection is repeated.
        await media.write('live', packet).catch(() => media.write('live', packet));
        if (pts % 4 === 3 && group > 0)
          await admin?.call('CLIENT', 'KILL', 'TYPE', group % 2 ? 'pubsub' : 'normal');
      }
      for (const pts of order) expect(await follower.next()).toEqual([pts, `picture ${pts}`]);
    }
    admin?.disconnect();
    await media.end('live');
    expect(await follower.exited).toBe(0);
  });
});

it('makes a payload itself when the process that was making it is killed', async () => {
  const { driver, start } = await sharedStore('lmdb');
  const media = new MediaStore({ driver, resolvePayload: () => Buffer.from('second') });
  await media.putFormat({ url: 'lazy', streams });
  await media.write('lazy', { stream_index: 0, pts: 0 });
  const first = start(`
    const resolvePayload = () => new Promise(() => { say('making'); setInterval(() => {}, 1000); });
    await new beamstore.MediaStore({ driver, resolvePayload }).find('lazy', 0, 'first');`);
  await first.next();
  const reading = media.getPayload('lazy', 0, 'first');
  first.child.kill('SIGKILL');
  expect(String(await reading)).toBe('second');
});

it('builds, walks, guards and deletes a chain 10,000 deep, at a steady cost a link', async () => {
  await using memory = new MemoryDriver();
  let reads = 0;
  const driver = Object.assign(Object.create(null), { capabilities: memory.capabilities });
  for (const name of [
    'get',
    'getMany',
    'entry',
    'range',
    'count',
    'commit',
    'delete',
    'deleteMany',
  ]) {
    driver[name] = (...args) => ++reads && memory[name](...args);
  }
  const media = new MediaStore({ driver });
  const relations = new Relations({ driver });
  const names = range(10_001).map(String);
  const costs = new Set();
  for (const [nth, name] of names.entries()) {
    await media.putFormat({ url: name, streams: [] });
    if (nth === 0) continue;
    reads = 0;
    if (nth % 2) await relations.addRendition({ source: names[nth - 1], target: name });
    else await relations.addTransformation({ sources: [names[nth - 1]], targets: [name] });
    costs.add(reads);
  }
  expect(Math.max(...costs)).toBeLessThan(12);

  expect((await relations.lineage('10000')).map(({ name }) => name)).toEqual(names.slice(0, -1));
  await expect(relations.addRendition({ source: '10000', target: '0' })).rejects.toThrow(
    /^RELATION_LOOP/,
  );
  await media.delete('0', { dependents: 'cascade' });
  expect(await memory.clear('')).toBe(1);
});
