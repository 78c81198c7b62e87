import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { importFile } from '@beamstore/files';
import { describe, expect, it, vi } from 'vitest';
import { noFfmpeg } from '../../../../test/support/tools.js';
import { checksums, decode, probe } from '../../../files/test/support/ffmpeg.js';
import { newFolder, SAMPLE } from '../run.js';
import { open, PATIENCE, replay } from './support.js';

async function withClip(name = 'clip') {
  const server = await open();
  await importFile(server.media, SAMPLE, { name });
  async function save(path: string) {
    const file = join(newFolder(), 'clip');
    writeFileSync(file, (await server.get(path)).bytes);
    return file;
  }
  return { ...server, save };
}

describe.skipIf(noFfmpeg)('a clip', () => {
  it('has the pictures of its range, of all streams or of one', async () => {
    const { save } = await withClip();
    const all = checksums(await decode(SAMPLE));
    expect(checksums(await decode(await save('/beams/clip/all/3s-4.96s.mp4')))).toEqual(
      all.slice(75, 125),
    );
    expect(checksums(await decode(await save('/beams/clip/all/first-last.mkv')))).toEqual(all);
    const { streams } = await probe(await save('/beams/clip/audio/1s-2s.mp4'));
    expect(streams.map((stream) => stream.codec_name)).toEqual(['aac']);
  });

  it('counts from where a window starts now, or by pts', async () => {
    const { media, get, save } = await withClip();
    const advance = await replay(media, 'clip', 'live', '5s');
    await advance(10);
    const all = checksums(await decode(SAMPLE));
    const pictures = async (range: string) =>
      checksums(await decode(await save(`/beams/live/all/${range}`)));
    expect(await pictures('2s-2.96s.mp4')).toEqual(all.slice(150, 175));
    expect(await pictures('6s-6.96s.mp4?clock=pts')).toEqual(all.slice(150, 175));
    expect((await get('/beams/live/all/1s-2s.mp4?clock=pts')).outcome).toBe('404 EMPTY_RANGE');
  });
});

it('names the file without trusting the name', async () => {
  const name = 'a"\r\n/é';
  const { call } = await withClip(name);
  const { headers } = await call('HEAD', `/beams/${encodeURIComponent(name)}/all/1s-2s.mp4`);
  expect(headers['content-type']).toBe('video/mp4');
  expect(headers['content-disposition']).toBe(`inline; filename*=UTF-8''a-%C3%A9_1s-2s.mp4`);
});

it.each([
  ['clip/all/30s-45s.mp4', '404 EMPTY_RANGE'],
  ['clip/all/3s-1s.mp4', '400 INVALID_ARGUMENT'],
  ['clip/all/30-45.mp4', '400 INVALID_ARGUMENT'],
  ['clip/all/1s-2s.webm', '422 UNSUPPORTED_TRACK'],
  ['none/all/1s-2s.mp4', '404 ITEM_NOT_FOUND'],
])('answers %s with %s', async (path, outcome) => {
  const { get } = await withClip();
  expect((await get(`/beams/${path}`)).outcome).toBe(outcome);
});

it('breaks the connection rather than end a clip early', async () => {
  const { media, get } = await withClip();
  const read = media.read.bind(media);
  vi.spyOn(media, 'read').mockImplementation(async function* (...args) {
    for await (const packet of read(...args)) {
      yield packet.stream_index === 1 && packet.pts > 450_000 ? { ...packet, data: null } : packet;
    }
  });
  await expect(get('/beams/clip/all/first-last.mp4')).rejects.toThrow('aborted');
});

it.each(['all/first-last.mp4', 'index.m3u8', 'timeline', 'video/first-last'])(
  'stops reading for %s when the client leaves',
  async (path) => {
    const { media, url } = await withClip();
    const client = new AbortController();
    const [read, summarize] = [media.read.bind(media), media.summarize.bind(media)];
    const stopped = vi.fn();
    // The store stalls until the client has gone, and then has all the rest to give.
    async function stall({ signal }) {
      client.abort();
      await vi.waitUntil(() => signal.aborted, PATIENCE);
    }
    function report(error) {
      stopped(error.code);
      throw error;
    }
    vi.spyOn(media, 'read').mockImplementation(async function* (name, stream, options) {
      await stall(options);
      try {
        yield* read(name, stream, options);
      } catch (error) {
        report(error);
      }
    });
    vi.spyOn(media, 'summarize').mockImplementation(async (name, stream, options) => {
      await stall(options);
      return summarize(name, stream, options).catch(report);
    });
    await expect(fetch(`${url}beams/clip/${path}`, { signal: client.signal })).rejects.toThrow();
    await vi.waitFor(() => expect(stopped).toHaveBeenCalledWith('ABORTED'), PATIENCE);
  },
);
