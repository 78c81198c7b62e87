import assert from 'node:assert/strict';
import { MediaStore } from '@beamstore/core';
import { clip } from '../fixtures.mjs';
import { median } from '../race.mjs';

const CLIP_SECONDS = 60;

async function serverSeconds(admin) {
  const times = (await admin.info('cpu')).matchAll(/used_cpu_(?:sys|user):(\S+)/g);
  return Array.from(times, ([, seconds]) => Number(seconds)).reduce((sum, each) => sum + each);
}

/**
 * Redis's CPU milliseconds for each second of a live stream: every packet is written by itself into
 * a rolling window, and a follower on another connection reads both tracks.
 */
export async function liveStreamCost({ driver, admin, connectDriver }, rounds) {
  const { format, packets } = await clip();
  const writer = new MediaStore({ driver });
  const follower = new MediaStore({ driver: connectDriver() });
  const costs = [];
  for (let round = 0; round < rounds; round++) {
    await writer.putFormat(format);
    const before = await serverSeconds(admin);
    const tracks = format.streams.map(({ index }) => follower.follow(format.url, index));
    for (const packet of packets) {
      const arriving = tracks[packet.stream_index].next();
      await writer.write(format.url, packet, { keep: '10s' });
      assert.ok((await arriving).value.data.equals(packet.data));
    }
    costs.push((((await serverSeconds(admin)) - before) * 1000) / CLIP_SECONDS);
    await Promise.all(tracks.map((track) => track.return()));
    await writer.delete(format.url);
  }
  return median(costs);
}
