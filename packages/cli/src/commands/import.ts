import { randomUUID } from 'node:crypto';
import { parse } from 'node:path';
import { BeamstoreError, type MediaStore } from '@beamstore/core';
import { Command } from 'commander';
import { lengthOf } from '../describe.js';
import { withProgressBar } from '../progress-bar.js';
import type { Session } from '../session.js';
import { spanOf } from '../span.js';
import { counted, formatBytes } from '../text.js';
import { formatTime, parseTime } from '../time.js';

interface Options {
  name?: string;
  force?: boolean;
  skipUnsupported?: boolean;
  salvage?: boolean;
  live?: boolean;
  /** In seconds. */
  keep?: number;
}

type Source = string | NodeJS.ReadStream;

async function storeFile(media: MediaStore, source: Source, options: Options, session: Session) {
  const { importAnyFile } = await import('@beamstore/files/node-av');
  const { output, signal } = session;
  const { name, force: overwrite, skipUnsupported, salvage } = options;
  const result = await withProgressBar(output, (onProgress) =>
    importAnyFile(media, source, { name, overwrite, skipUnsupported, salvage, signal, onProgress }),
  );
  output.warn(result.warnings);
  return { ...result, seconds: lengthOf(result.format) ?? 0 };
}

async function storeLive(media: MediaStore, source: Source, options: Options, session: Session) {
  const { importLive } = await import('@beamstore/files');
  const { output, signal } = session;
  // Followers need the name long before there is a result.
  const name =
    options.name ?? (typeof source === 'string' ? parse(source).name : `urn:uuid:${randomUUID()}`);
  const result = await importLive(media, source, {
    name,
    overwrite: options.force,
    skipUnsupported: options.skipUnsupported,
    keep: options.keep && options.keep * 1000,
    signal,
    onWarning: (warning) => output.warn([warning]),
    onProgress({ packets, fraction }) {
      if (packets === 1 && fraction === 0) output.note(`Storing "${name}" as it comes.`);
    },
  });
  return { ...result, seconds: (await spanOf(media, result.format)).seconds ?? 0 };
}

async function run(session: Session, file: string, options: Options) {
  if (file === '-' && process.stdin.isTTY) {
    throw new BeamstoreError(
      'INVALID_ARGUMENT',
      'Nothing is piped in. Give a file, or pipe one to "-".',
    );
  }
  if (options.keep !== undefined && !options.live) {
    throw new BeamstoreError('INVALID_ARGUMENT', '--keep is for a live source. Add --live.');
  }
  const source = file === '-' ? process.stdin : file;
  const store = options.live ? storeLive : storeFile;
  const { format, ...result } = await session.withStore('create', async (media) => {
    const stored = await store(media, source, options, session).catch(suggestForce);
    await session.finishArchiving(media, stored.name);
    return stored;
  });

  const streams = format.streams.length;
  const summary = [
    `${formatTime(result.seconds)}${options.keep ? ' kept' : ''}`,
    counted(streams, 'stream'),
    counted(result.packets, 'packet'),
    formatBytes(result.bytes),
  ];
  session.output.result({ ...result, streams }, [
    `Imported "${result.name}": ${summary.join(', ')}.`,
  ]);
  // A signal ends a live import in good order, and the exit code still says that it came.
  if (options.live) session.signal.throwIfAborted();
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
    .argument(
      '<file>',
      'MP4, MOV, MKV, WebM, MPEG-TS, WAV, MP3, FLAC, Ogg or AAC, and more with node-av; - for stdin',
    )
    .option('-n, --name <name>', "the item's name (default: the file's, without its extension)")
    .option('-f, --force', 'replace an item of that name')
    .option(
      '--skip-unsupported',
      'leave out audio and video that cannot be read, instead of failing',
    )
    .option('--salvage', 'keep every whole packet of a cut or damaged file, instead of failing')
    .option('--live', 'store MPEG-TS as it comes, until it ends or a signal stops it')
    .option('--keep <time>', 'with --live, keep only the latest 30s, 10m or 2h', parseTime)
    .action((file: string, options: Options) => run(session, file, options));
}
