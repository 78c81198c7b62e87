import { type ChildProcessByStdio, execFile, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { BeamstoreError } from '@beamstore/core';
import { quote, reasonOf } from '../failures.js';
import type { SourceUrl } from './source-url.js';

/** What FFmpeg says of the sound that it copies. MPEG-TS has no way to say it of G.711. */
export interface SoundDescription {
  /** FFmpeg's name for the codec. */
  name: string;
  sample_rate: number;
  channels: number;
}

/** The tracks that FFmpeg has chosen. */
export interface ChosenTracks {
  /** FFmpeg's name for the codec. */
  video?: string;
  sound?: SoundDescription;
}

const TRACK = /\[info\] +Stream #0:\d+.*?: (Video|Audio): (\w+)(?:.*?, (\d+) Hz, ([^,]+))?/;
const PROBLEM = /\[(?:error|fatal|panic)\] (.*)/;
const KEPT_PROBLEMS = 2;

/** Fails with advice unless `program` runs. */
export async function checkFfmpeg(program: string): Promise<void> {
  await promisify(execFile)(program, ['-version']).catch((cause) => {
    throw new BeamstoreError(
      'MISSING_DEPENDENCY',
      `Recording needs the FFmpeg program, and ${quote(program)} did not run: ${reasonOf(cause)}. Install it ("apt install ffmpeg", "brew install ffmpeg" or https://ffmpeg.org/download.html), or set BEAMSTORE_FFMPEG to its path.`,
    );
  });
}

function argumentsFor(url: SourceUrl): string[] {
  return [
    ...['-nostdin', '-hide_banner', '-nostats', '-loglevel', 'level+info'],
    ...(url.scheme.startsWith('rtsp') ? ['-rtsp_flags', 'prefer_tcp'] : []),
    ...(url.isPlaylist ? ['-live_start_index', '-1'] : []),
    ...['-i', url.reveal(), '-c', 'copy', '-sn', '-dn'],
    // By default, sound waits 0.35 s for more, and a silent track holds up the other for 10 s.
    ...['-muxdelay', '0.2', '-max_interleave_delta', '500000'],
    ...['-pat_period', '3600', '-sdt_period', '3600', '-f', 'mpegts', 'pipe:1'],
  ];
}

/** From a layout such as `stereo`, `5.1(side)` or `3 channels`. */
function channelsIn(layout: string): number {
  const [, main = { mono: 1, quad: 4 }[layout] ?? 2, low = 0] =
    /^(\d+)(?:\.(\d))?/.exec(layout) ?? [];
  return Number(main) + Number(low);
}

/**
 * An FFmpeg that waits for its source writes nothing, so it would never notice that we were killed.
 * This shell ends it when our end of a pipe closes. On Windows, the system does that.
 */
function startWatchdog(pid: number) {
  if (process.platform === 'win32') return undefined;
  return spawn('/bin/sh', ['-c', 'read line; kill -9 "$0"', String(pid)], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  }).on('error', () => {});
}

/** One run of FFmpeg, which copies a source's best picture and sound to MPEG-TS. */
export class FfmpegProcess {
  /** Known just before the output starts; `undefined` if it never does. */
  readonly tracks: Promise<ChosenTracks | undefined>;
  /** Resolves when the process has gone and all that it wrote has been read. */
  readonly closed: Promise<void>;
  /** Its last errors, without secrets. */
  readonly problems: string[] = [];
  readonly #child: ChildProcessByStdio<null, Readable, Readable>;

  constructor(program: string, url: SourceUrl) {
    const child = spawn(program, argumentsFor(url), {
      stdio: ['ignore', 'pipe', 'pipe'],
      // A report would hold the URL.
      env: { ...process.env, FFREPORT: undefined, AV_LOG_FORCE_NOCOLOR: '1' },
      // Ctrl-C is for us alone, so that it is not taken for a dropped source.
      detached: process.platform !== 'win32',
    });
    this.#child = child;
    // The error itself lists the arguments.
    child.on('error', (error) => this.problems.push(`FFmpeg did not run: ${reasonOf(error)}`));
    const watchdog = child.pid === undefined ? undefined : startWatchdog(child.pid);
    child.once('exit', () => watchdog?.kill('SIGKILL'));
    this.closed = new Promise((resolve) => child.once('close', () => resolve()));
    this.tracks = new Promise((resolve) => {
      this.#readLog(url, resolve);
      void this.closed.then(() => resolve(undefined));
    });
  }

  get output(): Readable {
    return this.#child.stdout;
  }

  /** It has nothing to finish, and one that waits for its source ignores a gentler signal. */
  kill(): void {
    this.#child.kill('SIGKILL');
  }

  #readLog(url: SourceUrl, onTracks: (tracks: ChosenTracks) => void): void {
    let tracks: ChosenTracks | undefined;
    let mapped = 0;
    createInterface({ input: this.#child.stderr }).on('line', (line) => {
      const problem = PROBLEM.exec(line)?.[1]?.trim();
      if (problem && this.problems.push(url.redact(problem)) > KEPT_PROBLEMS) this.problems.shift();
      // Versions differ in whether the mapping comes before the output's tracks, or after them.
      if (/\[info\] +Stream #0:\d+ -> #0:\d+/.test(line)) mapped++;
      else if (/\[info\] Output #0/.test(line)) tracks = {};
      const [, kind, name = '', rate, layout = ''] = TRACK.exec(line) ?? [];
      if (tracks && kind === 'Video') tracks.video = name;
      if (tracks && kind === 'Audio')
        tracks.sound = { name, sample_rate: Number(rate), channels: channelsIn(layout) };
      if (tracks && mapped > 0 && Object.keys(tracks).length === mapped) onTracks(tracks);
    });
  }
}
