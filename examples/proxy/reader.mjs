// Follows the frames of "proxy", and writes them to stdout as raw video.

import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { MediaStore } from 'beamstore';
import { toFrame } from 'beamstore/files/node-av';
import { LmdbDriver } from 'beamstore/lmdb';
import { Frame } from 'node-av/lib';

async function* withoutPadding(frames) {
  const frame = new Frame();
  for await (const stored of frames) yield toFrame(stored, frame).toBuffer();
}

const driver = new LmdbDriver(process.argv[2]);
const media = new MediaStore({ driver });
while (!(await media.has('proxy'))) await setTimeout(50);

await pipeline(media.follow('proxy', 'video', { type: 'Frame' }), withoutPadding, process.stdout);
await driver.close();
