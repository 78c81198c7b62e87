import { BeamstoreError } from '@beamstore/core';
import { Command } from 'commander';
import { lengthOf } from '../describe.js';
import { withProgressBar } from '../progress-bar.js';
import type { Session } from '../session.js';
import { counted, formatBytes } from '../text.js';
import { formatTime } from '../time.js';

interface Options {
  name?: string;
  force?: boolean;
  skipUnsupported?: boolean;
}

async function run({ output, signal, withStore }: Session, file: string, options: Options) {
  if (file === '-' && process.stdin.isTTY) {
    throw new BeamstoreError(
      'INVALID_ARGUMENT',
      'Nothing is piped in. Give a file, or pipe one to "-".',
    );
  }
  const { importFile } = await import('@beamstore/files');
  const { name, force: overwrite, skipUnsupported } = options;
  const source = file === '-' ? process.stdin : file;
  const { format, ...result } = await withStore('create', (media) =>
    withProgressBar(output, (onProgress) =>
      importFile(media, source, { name, overwrite, skipUnsupported, signal, onProgress }),
    ).catch(suggestForce),
  );

  const seconds = lengthOf(format) ?? 0;
  const streams = format.streams.length;
  const summary = [
    formatTime(seconds),
    counted(streams, 'stream'),
    counted(result.packets, 'packet'),
    formatBytes(result.bytes),
  ];
  output.warn(result.warnings);
  output.result({ ...result, seconds, streams }, [
    `Imported "${result.name}": ${summary.join(', ')}.`,
  ]);
}

/** The store's advice cannot name the command's options. */
function suggestForce(error: unknown): never {
  if (error instanceof BeamstoreError && error.code === 'ITEM_EXISTS') {
    error.message += ' The options are --force and --name.';
  }
  throw error;
}

export function importCommand(session: Session): Command {
  return new Command('import')
    .description('store a media file as an item')
    .argument('<file>', 'MP4, MOV, MKV, WebM, MPEG-TS, WAV, MP3, FLAC, Ogg or AAC; - for stdin')
    .option('-n, --name <name>', "the item's name (default: the file's, without its extension)")
    .option('-f, --force', 'replace an item of that name')
    .option(
      '--skip-unsupported',
      'leave out audio and video that cannot be read, instead of failing',
    )
    .action((file: string, options: Options) => run(session, file, options));
}
