import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { MediaStore } from '@beamstore/core';
import { importFile } from '@beamstore/files';
import { afterAll } from 'vitest';
import { decode, ffmpeg } from './ffmpeg.js';

/** Ten seconds of H.264 and AAC that tests can use without FFmpeg. */
export const SAMPLE = fileURLToPath(new URL('../../../../examples/clip.mp4', import.meta.url));

export const VIDEO = '-f lavfi -i testsrc=s=96x64:r=30000/1001:d=3';
// A rising tone, so that no stretch of the sound is like another.
export const AUDIO = '-f lavfi -i aevalsrc=sin(2*PI*(200+150*t)*t)/2:s=48000:d=3';
export const H264 =
  '-c:v libx264 -pix_fmt yuv420p -preset veryfast -g 30 -bf 3 -x264-params b-adapt=0:scenecut=0';
// Noise substitution is random from the start of decoding, so a clip's samples would differ.
export const AAC = '-c:a aac -aac_pns 0';
const BOTH = `${VIDEO} ${AUDIO}`;

const RECIPES = {
  'h264.mp4': `${BOTH} ${H264} ${AAC}`,
  'h264.mov': `${BOTH} ${H264} ${AAC}`,
  'h264.mkv': `${BOTH} ${H264} ${AAC}`,
  'h264.ts': `${BOTH} ${H264} ${AAC}`,
  'faststart.mp4': `${BOTH} ${H264} ${AAC} -movflags +faststart`,
  'fragmented.mp4': `${BOTH} ${H264} ${AAC} -movflags frag_keyframe+empty_moov`,
  'live.mkv': `${BOTH} ${H264} ${AAC} -live 1`,
  'open-gop.mp4': `${BOTH} ${H264}:open-gop=1 ${AAC}`,
  'wrapping.ts': `${BOTH} ${H264} ${AAC} -output_ts_offset 95441`,
  'mp2.ts': `${BOTH} ${H264} -c:a mp2`,
  'hevc.ts': `${BOTH} -c:v libx265 -pix_fmt yuv420p -preset ultrafast -g 30 -x265-params log-level=none -c:a ac3`,
  'vp8.webm': `${BOTH} -c:v libvpx -deadline realtime -g 30 -c:a libvorbis`,
  'vp9.webm': `${BOTH} -c:v libvpx-vp9 -pix_fmt yuv420p -deadline realtime -g 30 -c:a libopus`,
  'av1.mkv': `${BOTH} -c:v libaom-av1 -pix_fmt yuv420p -cpu-used 8 -usage realtime -c:a flac`,
  'prores.mov': `${BOTH} -c:v prores -c:a pcm_s24le`,
  'sound.wav': AUDIO,
  'sound.mp3': AUDIO,
  'sound.flac': `${AUDIO} -sample_fmt s16 -frame_size 576`,
  'sound.ogg': AUDIO,
  'sound.opus': AUDIO,
  'sound.aac': `${AUDIO} ${AAC}`,
};

export type Fixture = keyof typeof RECIPES;

const root = mkdtempSync(join(tmpdir(), 'beamstore-files-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** A path in a folder of its own. */
export function scratch(name: string): string {
  const folder = join(root, randomUUID());
  mkdirSync(folder);
  return join(folder, name);
}

export function fileOf(name: string, contents: string | Uint8Array): string {
  const path = scratch(name);
  writeFileSync(path, contents);
  return path;
}

/** Has FFmpeg make a file. */
export async function make(name: string, ...args: (string | string[])[]): Promise<string> {
  const path = scratch(name);
  await ffmpeg(...args, [path]);
  return path;
}

function remembered<T>(work: (name: Fixture) => Promise<T>) {
  const results = new Map<Fixture, Promise<T>>();
  return (name: Fixture) => {
    if (!results.has(name)) results.set(name, work(name));
    return results.get(name) as Promise<T>;
  };
}

export const fixture = remembered((name) => make(name, RECIPES[name]));
export const decoded = remembered(async (name) => decode(await fixture(name)));

export const newStore = () => new MediaStore({ driver: new MemoryDriver() });

/** A new store that holds a file as the item `it`. */
export async function imported(file: string) {
  const media = newStore();
  return { media, ...(await importFile(media, file, { name: 'it' })) };
}

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}
