import { type Answer, type Call, choiceIn } from '../exchange.js';
import { parseQueryDate } from '../refs.js';

const MP4 = { 'content-type': 'video/mp4' };

const optionsOf = (call: Call) => ({
  signal: call.signal,
  sound: choiceIn(call, 'sound', ['true', 'false']) !== 'false',
});

export async function getPlaylist(call: Call): Promise<Answer> {
  const headers = { 'content-type': 'application/vnd.apple.mpegurl' };
  const [from, to] = ['from', 'to'].map((name) => {
    const text = call.query.get(name);
    return text === null ? undefined : parseQueryDate(text);
  });
  return { headers, body: await call.hls.playlist(call.name, { ...optionsOf(call), from, to }) };
}

export async function getInit(call: Call): Promise<Answer> {
  const options = { ...optionsOf(call), id: call.ref || undefined };
  return { headers: MP4, body: await call.hls.init(call.name, options) };
}

export async function getSegment(call: Call): Promise<Answer> {
  const { hls, name, ref } = call;
  return { headers: MP4, body: await hls.segment(name, BigInt(ref), optionsOf(call)) };
}
