import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const run = promisify(execFile);

/** Runs FFmpeg. Arguments in one string are split at spaces; those in an array are not. */
export function ffmpeg(...args: (string | string[])[]) {
  const words = args.flatMap((arg) => (Array.isArray(arg) ? arg : arg.split(' ')));
  return run('ffmpeg', ['-v', 'error', '-nostdin', '-y', ...words], {
    encoding: 'buffer',
    maxBuffer: 2 ** 28,
  });
}

export async function probe(file: string) {
  const args = ['-v', 'error', '-show_format', '-show_streams', '-of', 'json', file];
  return JSON.parse((await run('ffprobe', args)).stdout);
}

export interface Decoded {
  /** The checksum of each picture that is shown, and its time in seconds from the file's start. */
  pictures: { md5: string; time: number }[];
  /** The first audio track, as 16-bit samples. */
  sound: Buffer;
  /** When the first of those samples is heard, in seconds from the file's start. */
  soundStart: number;
  /** What FFmpeg complained of. */
  errors: string;
}

/** What FFmpeg makes of a file. */
export async function decode(file: string): Promise<Decoded> {
  const { stdout, stderr } = await ffmpeg(
    ['-i', file],
    '-map 0:V:0? -map 0:a:0? -vsync passthrough -enc_time_base:v 1/90000 -f framemd5 pipe:2',
    '-map 0:a:0 -f s16le pipe:1',
  );
  const lines = stderr.toString().trim().split('\n');
  const framesOf = (kind: string) => {
    const index = new RegExp(`#media_type (\\d): ${kind}`).exec(`${stderr}`)?.[1];
    const rate = Number(new RegExp(`#tb ${index}: 1/(\\d+)`).exec(`${stderr}`)?.[1]);
    return lines
      .filter((line) => line.startsWith(`${index},`))
      .map((line) => line.split(/, */))
      .map((fields) => ({ md5: fields[5], time: Number(fields[2]) / rate }));
  };
  return {
    pictures: framesOf('video'),
    sound: stdout,
    soundStart: framesOf('audio')[0].time,
    errors: lines.filter((line) => !/^(#|\d,)/.test(line)).join('\n'),
  };
}

export const checksums = ({ pictures }: Decoded) => pictures.map(({ md5 }) => md5);

export interface ProbedPacket {
  stream_index: number;
  pts_time: string;
  duration_time: string;
  size: string;
  pos: string;
  data_hash: string;
}

/** A file's packets, in its own order. `streams` picks some, as in `v:0`. */
export async function packetsIn(file: string, streams?: string): Promise<ProbedPacket[]> {
  const args = '-v quiet -show_packets -show_data_hash md5 -of json'.split(' ');
  const picked = streams ? ['-select_streams', streams] : [];
  const { stdout } = await run('ffprobe', [...args, ...picked, file], { maxBuffer: 2 ** 28 });
  return JSON.parse(stdout).packets;
}

export const mkvmerge = (...args: string[]) => run('mkvmerge', ['-q', ...args]);
