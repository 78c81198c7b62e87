import { BeamstoreError } from '@beamstore/core';
import type { SourceStatus } from '@beamstore/files';
import { Command } from 'commander';
import type { Output } from '../output.js';
import type { Session } from '../session.js';
import { formatBytes, table } from '../text.js';
import { parseTime } from '../time.js';

interface Options {
  /** In seconds. */
  keep?: number;
  maxSize?: string;
  /** In seconds. */
  statusEvery: number;
}

const MAX_STATUS_SECONDS = 86_400;

const usage = (message: string) => new BeamstoreError('INVALID_ARGUMENT', message);

/** Errors do not repeat an argument, which may hold a password. */
function parseSources(args: readonly string[]): Record<string, string> {
  const sources = new Map<string, string>();
  for (const [at, arg] of args.entries()) {
    const [, name, url] = /^([^=]+)=(.*)$/s.exec(arg) ?? [];
    if (name === undefined || url === undefined || /:\/\/|:.*@/.test(name))
      throw usage(`Source ${at + 1} must be <name>=<url>, such as gate=rtsp://192.0.2.7/main.`);
    if (sources.has(name)) throw usage(`Two sources are named "${name}".`);
    sources.set(name, url);
  }
  return Object.fromEntries(sources);
}

function printStatuses(output: Output, statuses: readonly SourceStatus[]): void {
  const rows = statuses.map(({ name, state, bitRate, lastPacket, reconnects, bytes }) => [
    name,
    state,
    formatBytes(bitRate).replace('B', 'bit/s'),
    lastPacket?.toISOString().replace(/\.\d+/, '') ?? 'none',
    String(reconnects),
    formatBytes(bytes),
  ]);
  const sources = statuses.map((status) => ({
    ...status,
    lastPacket: status.lastPacket ?? null,
    error: status.error?.message ?? null,
  }));
  const heading = ['SOURCE', 'STATE', 'BIT RATE', 'LAST PACKET', 'RECONNECTS', 'STORED'];
  output.result({ sources }, table([heading, ...rows]));
}

/** What to tell a person of a status. A source that stays down for one reason says so once. */
function newsOf({ state, error }: SourceStatus): string | undefined {
  if (state === 'recording') return 'is being recorded.';
  if (state === 'standby') return 'has another recorder. This one takes over when that stops.';
  if (state !== 'retrying' || !error) return undefined;
  const isFull = error instanceof BeamstoreError && error.code === 'STORE_FULL';
  const until = isFull ? 'until there is room on the disk' : 'and is tried again';
  return `is not being recorded${isFull ? '' : ','} ${until}. ${error.message}`;
}

async function run(session: Session, args: string[], options: Options): Promise<void> {
  const { record } = await import('@beamstore/files');
  const { output, signal } = session;
  const sources = parseSources(args);
  if (options.statusEvery < 1 || options.statusEvery > MAX_STATUS_SECONDS)
    throw usage('--status-every must be from a second to a day.');
  const latest = new Map<string, SourceStatus>();
  const told = new Map<string, string>();
  const print = () =>
    printStatuses(
      output,
      Object.keys(sources).flatMap((name) => latest.get(name) ?? []),
    );
  function onStatus(status: SourceStatus): void {
    const { name } = status;
    const news = newsOf(status);
    latest.set(name, status);
    if (news === undefined || news === told.get(name)) return;
    told.set(name, news);
    if (output.isJson) print();
    else output.note(`${new Date().toISOString()} "${name}" ${news}`);
  }

  const timer = setInterval(print, options.statusEvery * 1000);
  try {
    await session.withArchivedStore(async (media) => {
      await record(media, sources, {
        keep: options.keep && options.keep * 1000,
        maxSize: options.maxSize,
        signal,
        onStatus,
        onWarning: (warning) =>
          output.isJson ? output.result({ warning }, []) : output.warn([warning]),
      });
      for (const { name, bytes } of latest.values())
        if (bytes > 0 && (await media.has(name))) await session.finishArchiving(media, name);
    });
  } finally {
    clearInterval(timer);
  }
  print();
}

export function recordCommand(session: Session): Command {
  return new Command('record')
    .description('record cameras and live feeds by the time of day, until a signal stops it')
    .argument('<name=url...>', 'an item and its source: RTSP, SRT, RTMP, UDP or HLS')
    .option('--keep <time>', 'remove what is older than 12h or 30d', parseTime)
    .option('--max-size <size>', 'remove the oldest once all sources together pass 500GB or 2TB')
    .option('--status-every <time>', 'how often to print the state of each source', parseTime, 60)
    .action((args: string[], options: Options) => run(session, args, options));
}
