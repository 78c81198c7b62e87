import { BeamstoreError, type StreamRef } from '@beamstore/core';
import type { Container } from '@beamstore/files';
import { Command } from 'commander';
import type { Output } from '../output.js';
import { withProgressBar } from '../progress-bar.js';
import type { Session } from '../session.js';
import { counted, formatBytes } from '../text.js';
import { formatTime, parsePosition } from '../time.js';
import {
  formatTimeOfDay,
  hasDate,
  localZone,
  parseTimeOfDay,
  type TimeOfDay,
} from '../time-of-day.js';

interface Options {
  from?: number | string | TimeOfDay;
  to?: number | string | TimeOfDay;
  stream?: StreamRef[];
  container?: Container;
  force?: boolean;
}

function addStream(text: string, earlier: StreamRef[] = []): StreamRef[] {
  return [...earlier, /^\d+$/.test(text) ? Number(text) : text];
}

function parseEnd(text: string) {
  // Only the item can say when a timecode is.
  if (/^(\d{1,2}[:;]){3}\d+$/.test(text.trim())) return text.trim();
  return hasDate(text) ? parseTimeOfDay(text) : parsePosition(text);
}

/** An end of the range for `exportFile`. Says how a time without a zone was read. */
function pointOf(output: Output, flag: 'from' | 'to', options: Options) {
  const given = options[flag];
  if (typeof given !== 'object') return given;
  const { date, isLocal } = given;
  const reading = `${formatTimeOfDay(date)} (${localZone()}), which is ${date.toISOString()}`;
  if (isLocal) output.note(`Read --${flag} as local time: ${reading}.`);
  return { date };
}

function checkStdout({ container }: Options): void {
  if (process.stdout.isTTY) {
    throw new BeamstoreError(
      'INVALID_ARGUMENT',
      'Media is not for a terminal. Redirect stdout, or give a file.',
    );
  }
  if (!container) {
    throw new BeamstoreError(
      'INVALID_ARGUMENT',
      'Say what to write to stdout, as in --container mp4.',
    );
  }
}

async function run(
  { output, signal, withStore }: Session,
  name: string,
  file: string,
  options: Options,
) {
  const isPiped = file === '-';
  if (isPiped) checkStdout(options);
  const { exportFile } = await import('@beamstore/files');
  const [from, to] = [pointOf(output, 'from', options), pointOf(output, 'to', options)];
  const { container, stream: streams, force: overwrite } = options;
  const target = isPiped ? process.stdout : file;
  const result = await withStore('existing', (media) =>
    withProgressBar(output, (onProgress) =>
      exportFile(media, name, target, {
        from,
        to,
        container,
        streams,
        overwrite,
        signal,
        onProgress,
      }),
    ),
  );

  const { dates } = result;
  const range = dates
    ? `${formatTimeOfDay(dates.from)} to ${formatTimeOfDay(dates.to)}`
    : `${formatTime(result.from)} to ${formatTime(result.to)}`;
  const summary = [range, counted(result.packets, 'packet'), formatBytes(result.bytes)];
  const line = `Exported "${name}" to ${isPiped ? 'stdout' : file}: ${summary.join(', ')}.`;
  output.warn(result.warnings);
  output.result({ name, file, ...result }, [line], isPiped ? process.stderr : process.stdout);
}

export function exportCommand(session: Session): Command {
  return new Command('export')
    .description('write an item, or a range of it, as a media file')
    .argument('<name>', 'the item')
    .argument('<file>', 'the file to write; - for stdout')
    .option(
      '--from <time>',
      'where to start: 30, 30s, 1:30, 00:01:30.5, a timecode such as 10:00:05:12 or, in a recording, 2030-01-05T14:03:00Z',
      parseEnd,
    )
    .option('--to <time>', 'where to end, given in the same way', parseEnd)
    .option(
      '--stream <stream>',
      'write only this one: 0, video, audio_1; may be repeated',
      addStream,
    )
    .option(
      '--container <type>',
      'mp4, mov, mkv, webm, ts, wav, mp3, flac, ogg, aac, vtt or srt; with node-av mxf, avi, mpg, flv and more (default: by extension)',
    )
    .option('-f, --force', 'replace the file')
    .action((name: string, file: string, options: Options) => run(session, name, file, options));
}
