// A laced block of Matroska has several packets of sound and one time. Mediabunny spreads them up to
// the next block, but looks only within a cluster: those of the last block get one time and no length.

import type { CodecParameters } from '@beamstore/core';
import { opusSeconds } from '../fields/codecs.js';
import type { FilePacket } from './probe/probe.js';

/** A lace holds no more. */
const MAX_LACED = 256;

/** The most samples in a packet, of the codecs whose packets vary. */
const MAX_SAMPLES = 8192;

/** Gives times and lengths to packets of sound that have none of their own. `tick` is in seconds. */
export async function* withLacesSpread(
  packets: AsyncIterable<FilePacket>,
  { name, sample_rate: rate = 48_000 }: CodecParameters,
  tick: number,
): AsyncGenerator<FilePacket> {
  const lace: FilePacket[] = [];
  let usual = name === 'aac' ? 1024 / rate / tick : 0;

  function* spread(next: number | undefined): Generator<FilePacket> {
    let time = lace[0]?.pts ?? 0;
    const share = next === undefined ? Infinity : Math.max(next - time, 0) / lace.length;
    const length = share <= Math.max(2 * usual, MAX_SAMPLES / rate / tick) ? share : usual;
    for (const packet of lace.splice(0)) {
      const pts = Math.round(time);
      time += name === 'opus' ? opusSeconds(packet.data) / tick : length;
      yield { ...packet, pts, duration: Math.round(time) - pts };
    }
  }

  for await (const packet of packets) {
    if (packet.duration > 0 || packet.pts !== lace[0]?.pts || lace.length === MAX_LACED) {
      yield* spread(packet.pts);
    }
    if (packet.duration === 0) {
      lace.push(packet);
    } else {
      usual = packet.duration;
      yield packet;
    }
  }
  yield* spread(undefined);
}
