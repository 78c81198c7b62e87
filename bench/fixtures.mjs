import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { MediaStore } from '@beamstore/core';
import { importFile } from '@beamstore/files';

const folder = fileURLToPath(new URL('node_modules/.cache/', import.meta.url));

export function makeClip() {
  const file = `${folder}clip.mp4`;
  if (existsSync(file)) return file;
  mkdirSync(folder, { recursive: true });
  const recipe = [
    '-v error -y -f lavfi -i testsrc2=s=1280x720:r=25:d=60 -f lavfi -i sine=r=48000:d=60',
    '-c:v libx264 -preset veryfast -g 50 -b:v 3900k -c:a aac -b:a 128k',
  ];
  execFileSync('ffmpeg', [...recipe.join(' ').split(' '), `${folder}part.mp4`]);
  renameSync(`${folder}part.mp4`, file);
  return file;
}

async function loadClip() {
  const driver = new MemoryDriver();
  const media = new MediaStore({ driver });
  const { format } = await importFile(media, makeClip());
  const timed = [];
  for (const { index, time_base } of format.streams) {
    // With a dts, and interleaved by it, as a demuxer gives them.
    let dts = 0;
    for await (const packet of media.read(format.url, index)) {
      timed.push([
        (dts * time_base[0]) / time_base[1],
        { ...packet, dts: dts - 1024, data: Buffer.from(packet.data) },
      ]);
      dts += packet.duration;
    }
  }
  await driver.close();
  return { format, packets: timed.sort(([a], [b]) => a - b).map(([, packet]) => packet) };
}

let loaded;

/** 60 s of 720p H.264 and AAC. */
export function clip() {
  loaded ??= loadClip();
  return loaded;
}

/** A 1080p yuv422p frame. */
export function frame(pts) {
  const linesize = [1920, 960, 960];
  const data = linesize.map((width) => randomBytes(width * 1080));
  return {
    type: 'Frame',
    stream_index: 0,
    pts,
    width: 1920,
    height: 1080,
    format: 'yuv422p',
    linesize,
    data,
  };
}

/** About 250 bytes as JSON. */
export const user = (id) => ({
  id,
  name: `Account number ${id}`,
  email: `account.${id}@example.com`,
  active: id % 2 === 0,
  score: id * 1.5,
  roles: ['reader', 'writer'],
  address: { street: `${id} Long Street`, city: 'Northtown', postcode: 'AB1 2CD' },
  note: 'Prefers letters to calls.',
});
