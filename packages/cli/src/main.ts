import { BeamstoreError, MediaStore, Relations } from '@beamstore/core';
import { Command, CommanderError, Option } from 'commander';
import { finishArchiving, ownArchiveOf, reportBacklog, withArchive } from './archive.js';
import { archiveCommand } from './commands/archive.js';
import { cacheCommand } from './commands/cache.js';
import { exportCommand } from './commands/export.js';
import { importCommand } from './commands/import.js';
import { infoCommand } from './commands/info.js';
import { jobsCommand } from './commands/jobs.js';
import { lineageCommand } from './commands/lineage.js';
import { lsCommand } from './commands/ls.js';
import { recordCommand } from './commands/record.js';
import { relateCommand } from './commands/relate.js';
import { rmCommand } from './commands/rm.js';
import { serveCommand } from './commands/serve.js';
import { verifyCommand } from './commands/verify.js';
import { EXIT, exitCodeFor, isClosedPipe } from './exit-codes.js';
import { watchForInterruption } from './interruption.js';
import { Output } from './output.js';
import type { Session } from './session.js';
import { DEFAULT_STORE, withDriver } from './store.js';
import { ownVersion } from './version.js';

const COMMANDS = [
  importCommand,
  recordCommand,
  exportCommand,
  lsCommand,
  infoCommand,
  rmCommand,
  relateCommand,
  lineageCommand,
  archiveCommand,
  verifyCommand,
  serveCommand,
  cacheCommand,
  jobsCommand,
];

const EXAMPLES = `
Examples:
  beamstore import news.mp4
  beamstore export news clip.mp4 --from 1:30 --to 1:45
  ffmpeg -re -i news.mp4 -c copy -f mpegts - | beamstore import - --live --keep 10m -n studio
  beamstore record gate=rtsp://192.0.2.7/main --keep 30d --max-size 500GB
  beamstore ls --store redis://127.0.0.1:6379

Exit codes:
  0 done   1 failed   2 bad usage   3 not found   4 already exists   5 store out of reach`;

function inheritSettings(parent: Command): void {
  for (const command of parent.commands) inheritSettings(command.copyInheritedSettings(parent));
}

function createProgram(output: Output, signal: AbortSignal): Command {
  const program = new Command('beamstore')
    .description('Keep media in Redis or a local folder, and get any range of it back.')
    .version(ownVersion(), '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print help')
    .helpCommand('help [command]', 'print help for a command')
    .addOption(
      new Option('--store <url>', 'memory:, file:<folder>, postgres://…, redis://… or rediss://…')
        .env('BEAMSTORE_URL')
        .default(DEFAULT_STORE),
    )
    .addOption(
      new Option(
        '--archive <url>',
        'where settled media goes: file:<folder> or s3://bucket/prefix; the store remembers it',
      ).env('BEAMSTORE_ARCHIVE'),
    )
    .option(
      '--prefix <prefix>',
      'what the keys start with (default: "beamstore"; for cache, "cache")',
    )
    .option('--json', 'print the result, or the error, as JSON')
    .addHelpText('after', EXAMPLES)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => {} })
    .exitOverride();

  const store = () => program.opts().store || DEFAULT_STORE;
  let archive: string | undefined;
  program.hook('preAction', () => {
    archive = program.opts().archive || undefined;
  });
  const withStore: Session['withStore'] = (access, work) =>
    withArchive(archive, ownArchiveOf(store()), (opened) =>
      session.withDriver(access, (site) => {
        const media = new MediaStore({ ...site, archive: opened });
        reportBacklog(media, output);
        return work(media, site);
      }),
    );
  const session: Session = {
    output,
    signal,
    withDriver: (access, work) =>
      withDriver(store(), access, (driver) => work({ driver, prefix: program.opts().prefix })),
    withStore,
    async withArchivedStore(work) {
      const own = ownArchiveOf(store());
      if (own && !archive && !(await withStore('existing', (media) => media.archiveLocation())))
        archive = `file:${own}`;
      return withStore('create', work);
    },
    finishArchiving: (media, name) => finishArchiving(media, name, output, Boolean(archive)),
    withRelations: (work) => session.withDriver('existing', (site) => work(new Relations(site))),
  };
  for (const create of COMMANDS) program.addCommand(create(session));
  inheritSettings(program);
  return program;
}

/** Commander's complaint about the command line, as one coded line. */
function usageError({ message }: CommanderError): BeamstoreError {
  const problem = message.replace(/^error: (.)/, (_, first: string) => first.toUpperCase());
  const sentences = problem.replace(/\.?(?:\n\((.*)\))?$/, '. $1').trimEnd();
  return new BeamstoreError('INVALID_ARGUMENT', `${sentences} See "beamstore --help".`);
}

/** Runs the command line, and gives the exit code. */
export async function main(args: readonly string[]): Promise<number> {
  // Read before parsing, so that an error in the other arguments is JSON too.
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  const output = new Output(options.includes('--json'));
  const interruption = watchForInterruption();
  try {
    await createProgram(output, interruption.signal).parseAsync(args, { from: 'user' });
    return EXIT.done;
  } catch (caught) {
    if (caught instanceof CommanderError && /^commander\.(help|version)/.test(caught.code)) {
      return caught.exitCode === 0 ? EXIT.done : EXIT.usage;
    }
    if (isClosedPipe(caught)) return EXIT.closedPipe;
    const error = caught instanceof CommanderError ? usageError(caught) : caught;
    const stopped = interruption.outcome();
    output.error(stopped?.error ?? error);
    return stopped?.exitCode ?? exitCodeFor(error);
  }
}
