import type { Answer, Call } from '../exchange.js';

const MP4 = { 'content-type': 'video/mp4' };

export async function getPlaylist({ hls, name, signal }: Call): Promise<Answer> {
  const headers = { 'content-type': 'application/vnd.apple.mpegurl' };
  return { headers, body: await hls.playlist(name, { signal }) };
}

export async function getInit({ hls, name, signal }: Call): Promise<Answer> {
  return { headers: MP4, body: await hls.init(name, { signal }) };
}

export async function getSegment({ hls, name, ref, signal }: Call): Promise<Answer> {
  return { headers: MP4, body: await hls.segment(name, BigInt(ref), { signal }) };
}
