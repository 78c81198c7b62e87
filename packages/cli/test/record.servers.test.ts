import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { MediaStore } from '@beamstore/core';
import { exportFile, record } from '@beamstore/files';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { freePort, startCamera, startMediaMtx } from '../../../scripts/mediamtx.mjs';
import { ffmpeg, probe } from '../../files/test/support/ffmpeg.js';
import { newFolder, shell } from './run.js';

const SECOND = 90_000;
const PASSWORD = 'hunter2-secret';
const until = (check) => vi.waitFor(check, { interval: 100, timeout: 60_000 });

const H264 = '-c:v libx264 -preset veryfast -g 10 -bf 2';
const HEVC = '-c:v libx265 -preset ultrafast -x265-params log-level=none:keyint=10:open-gop=0';
const CLIPS = {
  aac: ['mp4', '160x120', `${H264} -c:a aac`],
  silent: ['mp4', '160x120', `${H264} -an`],
  larger: ['mp4', '320x240', `${H264} -an`],
  alaw: ['mov', '160x120', `${H264} -c:a pcm_alaw -ar 8000`],
  mulaw: ['mov', '160x120', `${H264} -c:a pcm_mulaw -ar 8000`],
  g722: ['nut', '160x120', '-c:v libx264 -g 10 -bf 0 -c:a g722 -ar 16000'],
  hevc: ['mp4', '320x240', `${HEVC} -c:a libopus -ac 2`],
  heavy: ['mp4', '320x240', '-vf noise=alls=40:allf=t -c:v libx264 -g 10 -b:v 2M -an'],
};

const clips = newFolder();
const fileOf = (clip) => join(clips, `${clip}.${CLIPS[clip][0]}`);
let server: Awaited<ReturnType<typeof startMediaMtx>>;
let paths = 0;

beforeAll(async () => {
  for (const [clip, [, size, codecs]] of Object.entries(CLIPS)) {
    const sources = `-f lavfi -i testsrc2=s=${size}:r=10 -f lavfi -i sine=r=48000`;
    await ffmpeg(`${sources} -t 8 ${codecs}`, [fileOf(clip)]);
  }
  server = await startMediaMtx({
    hlsVariant: 'mpegts',
    authInternalUsers: [
      { user: 'any', permissions: [{ action: 'publish' }, { action: 'read', path: '~^open' }] },
      { user: 'admin', pass: PASSWORD, permissions: [{ action: 'read' }] },
    ],
  });
});
afterAll(() => server?.stop());

const newPath = (kind = 'open') => `${kind}${process.pid}x${++paths}x`;
const rtsp = (path, user = '') => `rtsp://${user}${server.hosts.rtsp}/${path}`;

function camera(clip, url, format = 'rtsp') {
  const started = startCamera(fileOf(clip), url, format);
  onTestFinished(() => started.stop());
  return started;
}

/** Records into memory, until `stop` or the end of the test. */
function recorder(sources, options = {}, media = new MediaStore({ driver: new MemoryDriver() })) {
  const controller = new AbortController();
  const [status, warnings] = [{}, []];
  const done = record(media, sources, {
    signal: controller.signal,
    onStatus: (news) => Object.assign(status, { [news.name]: news }),
    onWarning: (warning) => warnings.push(warning),
    ...options,
  });
  const stop = () => Promise.all([controller.abort(), done]);
  onTestFinished(stop);
  /** Waits for three more seconds of pictures. */
  async function recorded(name = 'gate') {
    const before = await media.count(name, 0).catch(() => 0);
    await until(async () => {
      const count = await media.count(name, 0).catch(() => 0);
      expect(count, status[name]?.error?.message).toBeGreaterThan(before + 30);
    });
  }
  return { media, status, warnings, stop, recorded };
}

async function packetsOf(media, options = {}) {
  const packets = [];
  for await (const packet of media.read('gate', 'video', options)) packets.push(packet);
  return packets;
}

/** The size of each picture that FFmpeg decodes from these packets, without a complaint. */
async function sizesOf(packets, codec) {
  const file = join(newFolder(), `pictures.${codec}`);
  writeFileSync(file, Buffer.concat(packets.map(({ data }) => data)));
  const { stdout, stderr } = await ffmpeg(['-i', file], '-vsync passthrough -f framecrc -');
  expect(`${stderr}`).toBe('');
  expect(`${stdout}`.match(/^0,/gm)).toHaveLength(packets.length);
  return /#dimensions 0: (\S+)/.exec(`${stdout}`)[1];
}

/** The processes that have this text in their arguments and write to a pipe, as ours do. */
const ffmpegsOf = (text) =>
  `${execFileSync('ps', ['-eww', '-o', 'args'])}`
    .split('\n')
    .filter((line) => line.includes(text) && line.includes('pipe:1'));

describe('sources', () => {
  const urls = {
    rtsp,
    srt: (path) => `srt://${server.hosts.srt}?streamid=read:${path}`,
    rtmp: (path) => `rtmp://${server.hosts.rtmp}/${path}`,
    hls: (path) => `http://${server.hosts.hls}/${path}/index.m3u8`,
  };

  it.each([
    ['rtsp', 'aac', ['h264', 'aac']],
    ['rtsp', 'alaw', ['h264', 'pcm_alaw']],
    ['rtsp', 'mulaw', ['h264', 'pcm_mulaw']],
    ['rtsp', 'hevc', ['hevc', 'opus']],
    ['srt', 'hevc', ['hevc', 'opus']],
    ['rtmp', 'aac', ['h264', 'aac']],
    ['hls', 'aac', ['h264', 'aac']],
    ['udp', 'silent', ['h264']],
  ])('records %s with the %s clip', async (protocol, clip, codecs) => {
    const path = newPath();
    const url =
      urls[protocol]?.(path) ?? `udp://127.0.0.1:${await freePort('udp')}?localaddr=127.0.0.1`;
    if (protocol === 'udp') camera(clip, url, 'mpegts');
    else camera(clip, rtsp(path));
    const began = Date.now() / 1000;
    const { media, status, stop, recorded } = recorder(url, { name: 'gate' });
    await recorded();
    expect((await media.status('gate', 0)).ended).toBe(false);
    await until(() => expect(status.gate.bitRate).toBeGreaterThan(10_000));
    await stop();

    const format = await media.getFormat('gate');
    expect(format.time_of_day).toBe(true);
    expect(format.streams.map(({ codecpar }) => codecpar.name)).toEqual(codecs);
    expect((await media.status('gate', 0)).ended).toBe(true);
    const packets = await packetsOf(media);
    const { width, height } = format.streams[0].codecpar;
    expect(await sizesOf(packets, codecs[0])).toBe(`${width}x${height}`);
    expect(packets[0].pts / SECOND).toBeGreaterThan(began - 1);
    expect(packets.at(-1).dts / SECOND).toBeLessThan(Date.now() / 1000 + 1);

    const file = join(newFolder(), codecs[1]?.startsWith('pcm') ? 'out.mov' : 'out.mp4');
    await exportFile(media, 'gate', file);
    const { streams } = await probe(file);
    expect(streams.map(({ codec_name }) => codec_name)).toEqual(codecs);
    expect(Math.abs(streams[0].duration - streams.at(-1).duration)).toBeLessThan(1.5);
    expect(
      `${(await ffmpeg(['-i', file], '-vsync passthrough -enc_time_base:v -1 -f null -')).stderr}`,
    ).toBe('');
  });

  it('records the picture of a source whose sound it cannot, and says so', async () => {
    const url = rtsp(newPath());
    camera('g722', url);
    const { media, warnings, recorded } = recorder({ gate: url });
    await recorded();
    expect((await media.getFormat('gate')).streams).toHaveLength(1);
    expect(warnings.join()).toMatch(/"gate": Its sound is adpcm_g722.*left out/);
  });
});

describe('a source that fails', () => {
  it('goes on in the same item, with a gap, a new size, a new codec and new sound', async () => {
    const url = rtsp(newPath());
    const { media, status, stop, recorded } = recorder({ gate: url });
    await until(() => expect(status.gate.reconnects).toBeGreaterThan(0));
    for (const clip of ['silent', 'larger', 'hevc']) {
      const started = camera(clip, url);
      await recorded();
      await started.stop();
      await until(() => expect(status.gate.state).toBe('retrying'));
    }
    expect((await media.status('gate', 0)).ended).toBe(false);
    await stop();

    const [video, sound] = (await media.getFormat('gate')).streams;
    expect(sound.codecpar).toMatchObject({ name: 'opus', channels: 2 });
    const eras = [...video.earlier_codecpar, { until: Infinity, codecpar: video.codecpar }];
    const packets = await packetsOf(media);
    const found = [];
    for (const [nth, { until, codecpar }] of eras.entries()) {
      const own = packets.filter(({ pts }) => pts < until && pts >= (eras[nth - 1]?.until ?? 0));
      expect(await sizesOf(own, codecpar.name)).toBe(`${codecpar.width}x${codecpar.height}`);
      found.push(`${codecpar.name} ${codecpar.width}`);
    }
    expect(found).toEqual(['h264 160', 'h264 320', 'hevc 320']);
    expect((await media.summarize('gate', 0, { step: '1m' })).gaps.length).toBeGreaterThan(1);
  });

  it('is tried again when it stalls, and holds up no other', async () => {
    const [gate, yard] = [
      `udp://127.0.0.1:${await freePort('udp')}?localaddr=127.0.0.1`,
      rtsp(newPath()),
    ];
    const stalling = camera('silent', gate, 'mpegts');
    camera('aac', yard);
    const { media, status, recorded } = recorder({ gate, yard });
    await recorded();
    await stalling.stop();
    await recorded('yard');
    await until(() => expect(status.gate.error?.message).toMatch(/sends nothing/));
    camera('larger', gate, 'mpegts');
    await recorded();
    expect((await media.getStream('gate', 0)).codecpar.width).toBe(320);
  });

  it('notes a new size that comes within one connection', async () => {
    const gate = `udp://127.0.0.1:${await freePort('udp')}?localaddr=127.0.0.1`;
    const first = camera('silent', gate, 'mpegts');
    const { media, stop, recorded } = recorder({ gate });
    await recorded();
    await first.stop();
    camera('larger', gate, 'mpegts');
    await until(async () => expect((await media.getStream('gate', 0)).codecpar.width).toBe(320));
    await recorded();
    await stop();
    const [{ until: pts, codecpar }] = (await media.getStream('gate', 0)).earlier_codecpar;
    expect(codecpar.width).toBe(160);
    expect(await sizesOf(await packetsOf(media, { from: { pts } }), 'h264')).toBe('320x240');
  });

  it('loses its old media while it is down', async () => {
    const url = rtsp(newPath());
    const started = camera('aac', url);
    const { media, recorded } = recorder({ gate: url }, { keep: '8s' });
    await recorded();
    await started.stop();
    await until(async () =>
      expect([await media.count('gate', 0), await media.count('gate', 1)]).toEqual([0, 0]),
    );
  });
});

describe('beamstore record', () => {
  /** Starts the command, and follows the state of its sources. */
  function launch(terminal, ...args) {
    const started = terminal.launch('record', ...args, '--json', '--status-every', '1');
    let text = '';
    started.child.stdout.on('data', (chunk) => {
      text += chunk;
    });
    const stop = (signal = 'SIGINT') => started.child.kill(signal) && started.done;
    onTestFinished(() => stop('SIGKILL'));
    const status = () => JSON.parse(text.match(/^\{"sources.*\n/gm).at(-1)).sources[0];
    const reaches = (state) => until(() => expect(status().state, status().error).toBe(state));
    const stores = (bytes) => until(() => expect(status().bytes).toBeGreaterThan(bytes));
    return { ...started, stop, status, reaches, stores };
  }
  const infoOf = async ({ run }, ...args) =>
    JSON.parse((await run('info', 'gate', '--json', ...args)).stdout);

  it('keeps its archive in the store, which can then be moved, and shows no password', async () => {
    const terminal = shell();
    const path = newPath('private');
    camera('aac', rtsp(path));
    const sources = [
      `gate=${rtsp(path, `admin:${PASSWORD}@`)}`,
      `yard=${rtsp(path, `admin:${PASSWORD}!@`)}`,
    ];
    const { child, done } = terminal.launch('record', ...sources);
    onTestFinished(() => child.kill('SIGKILL'));
    let said = '';
    child.stderr.on('data', (chunk) => {
      said += chunk;
    });
    await until(() => expect(said).toMatch(/"gate" is being recorded/));
    await until(() => expect(said).toMatch(/"yard" is not being recorded.*401/));
    child.kill('SIGINT');
    const { code, stdout, stderr } = await done;
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/^gate +stopped .*Z +\d+ +[\d.]+ kB$/m),
    ]);
    expect(stdout + stderr).not.toContain('hunter2');
    expect(ffmpegsOf(path)).toEqual([]);

    const moved = join(terminal.folder, 'moved');
    renameSync(join(terminal.folder, '.beamstore'), moved);
    for (const file of readdirSync(moved, { recursive: true }).map((name) => join(moved, name)))
      if (statSync(file).isFile()) expect(readFileSync(file).includes('hunter2')).toBe(false);
    const store = ['--store', 'file:moved'];
    expect((await infoOf(terminal, ...store)).usage.driver.elements).toBe(0);
    expect(await terminal.run('export', 'gate', 'out.mp4', ...store)).toMatchObject({ code: 0 });
    const again = launch(terminal, sources[0], ...store);
    await again.reaches('recording');
    await again.stop();
    expect(await terminal.run('verify', ...store)).toMatchObject({ code: 0 });
    expect(readdirSync(terminal.folder).sort()).toEqual(['moved', 'out.mp4']);
  });

  it('leaves no FFmpeg after kill -9, and a waiting recorder takes over', async () => {
    const terminal = shell();
    const [path, port] = [newPath(), await freePort('udp')];
    camera('aac', rtsp(path));
    const first = launch(
      terminal,
      `gate=${rtsp(path)}`,
      `idle=udp://127.0.0.1:${port}?localaddr=127.0.0.1`,
    );
    await first.stores(50_000);
    const second = launch(terminal, `gate=${rtsp(path)}`);
    await second.reaches('standby');
    await until(() =>
      expect([ffmpegsOf(path).length, ffmpegsOf(`:${port}?`).length]).toEqual([1, 1]),
    );

    await first.stop('SIGKILL');
    const [{ packets }] = (await infoOf(terminal)).counts;
    await until(() => expect(ffmpegsOf(`:${port}?`)).toEqual([]));
    await second.stores(50_000);
    expect(ffmpegsOf(path)).toHaveLength(1);
    await second.stop();
    expect((await infoOf(terminal)).counts[0].packets).toBeGreaterThan(packets + 10);
    expect(await terminal.run('verify')).toMatchObject({ code: 0 });
  });

  it('keeps to --max-size', async () => {
    const terminal = shell();
    const url = rtsp(newPath());
    camera('heavy', url);
    const started = launch(terminal, `gate=${url}`, '--max-size', '1MB');
    await started.stores(4e6);
    await started.stop();
    const { bytes } = (await infoOf(terminal)).usage.archive;
    expect([bytes > 3e5, bytes < started.status().bytes - 1e6]).toEqual([true, true]);
  });

  it('says that the disk is full, and goes on when there is room', async () => {
    const terminal = shell();
    const url = rtsp(newPath());
    camera('heavy', url);
    const started = launch(terminal, `gate=${url}`);
    const limit = (bytes) =>
      execFileSync('prlimit', [`--pid=${started.child.pid}`, `--fsize=${bytes}:`]);
    await started.reaches('recording');
    limit(statSync(join(terminal.folder, '.beamstore/data.mdb')).size);
    await until(() => expect(started.status().error).toMatch(/^STORE_FULL/));
    limit('unlimited');
    await started.stores(started.status().bytes + 500_000);
    expect(await started.stop()).toMatchObject({ code: 0 });
    expect(await terminal.run('verify')).toMatchObject({ code: 0 });
  });

  it.each([
    [['rtsp://admin:hunter2@127.0.0.1/gate?a=b'], /<name>=<url>/],
    [['gate=rtsp://127.0.0.1/a', 'gate=rtsp://127.0.0.1/b'], /Two sources/],
    [['gate=admin:hunter2@127.0.0.1'], /must be an rtsp/],
    [['gate=rtsp://127.0.0.1/a', '--max-size', '5 parsecs'], /500GB/],
  ])('refuses %j', async (args, message) => {
    const { code, stderr } = await shell().run('record', ...args);
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr).not.toContain('hunter2');
  });
});
