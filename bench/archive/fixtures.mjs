import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { clip } from '../fixtures.mjs';

const CLIP_SECONDS = 60;

const scratch = mkdtempSync(join(tmpdir(), 'beamstore-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const newFolder = () => mkdtempSync(join(scratch, 'run-'));

/** The clip again and again, as one item. With `shrink`, each payload is that many times shorter. */
export async function looped(name, minutes, shrink = 1) {
  const { format, packets } = await clip();
  const streams = format.streams.map(({ duration: _, ...stream }) => stream);
  const ticks = streams.map(({ time_base: [num, den] }) => (CLIP_SECONDS * den) / num);
  const once = packets.filter(({ pts, stream_index }) => pts >= 0 && pts < ticks[stream_index]);
  function* source() {
    for (let minute = 0; minute < minutes; minute++) {
      for (const { size, data, ...packet } of once) {
        const shift = minute * ticks[packet.stream_index];
        const [pts, dts] = [packet.pts + shift, packet.dts + shift];
        yield { ...packet, pts, dts, data: data.subarray(0, Math.ceil(size / shrink)) };
      }
    }
  }
  return { format: { url: name, streams }, source, count: once.length * minutes };
}

export async function importLooped(media, name, minutes, shrink) {
  const { format, source, count } = await looped(name, minutes, shrink);
  const draft = await media.draft(format);
  await draft.write(source());
  await draft.publish();
  return count;
}

/** The store, with `listen` told the name and the result of each call. */
export function observed(store, listen) {
  return new Proxy(store, {
    get(target, name) {
      const member = target[name];
      if (typeof member !== 'function') return member;
      return (...args) => {
        const result = member.apply(target, args);
        listen(name, result);
        return result;
      };
    },
  });
}

export function report(work, figure, target = '', isMet = undefined) {
  const result = isMet === undefined ? '' : isMet ? 'met' : '**missed**';
  console.log(`| ${[work, figure, target, result].join(' | ')} |`);
}
