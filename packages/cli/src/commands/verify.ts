import { BeamstoreError, type MediaStore, type Problem } from '@beamstore/core';
import { Command } from 'commander';
import type { Session } from '../session.js';
import { counted } from '../text.js';

interface Options {
  repair?: boolean;
  quick?: boolean;
}

/** A repair is followed by a second look, so that `problems` is always what remains. */
async function verify(media: MediaStore, { repair, quick }: Options) {
  const first = await media.verify({ repair, quick });
  const repaired = repair ? first.problems.filter(({ unrepairable }) => !unrepairable) : [];
  return { ...(repaired.length > 0 ? await media.verify({ quick }) : first), repaired };
}

function lineFor(state: string, { name, message }: Problem): string {
  return `${state}${name === undefined ? '' : ` in "${name}"`}: ${message}`;
}

async function run({ output, withStore }: Session, options: Options) {
  const report = await withStore(options.repair ? 'create' : 'existing', (media) =>
    verify(media, options),
  );
  const { items, elements, withoutPayload, problems, repaired } = report;
  const checked = `${counted(items, 'item')} and ${counted(elements, 'element')}`;
  const expired = withoutPayload > 0 ? ` (${withoutPayload} without a payload)` : '';
  output.result(report, [
    ...repaired.map((problem) => lineFor('Repaired', problem)),
    ...problems.map((problem) => lineFor('Problem', problem)),
    `Checked ${checked}${expired}.${problems.length === 0 ? ' The store is sound.' : ''}`,
  ]);
  if (problems.length === 0) return;
  const advice = problems.every(({ unrepairable }) => unrepairable)
    ? 'Put those objects back from a backup. The rest of the media can still be read.'
    : `Run "beamstore verify --repair"${options.repair ? ' again' : ''}.`;
  throw new BeamstoreError(
    'CORRUPT_DATA',
    `The store has ${counted(problems.length, 'problem')}. ${advice}`,
  );
}

export function verifyCommand(session: Session): Command {
  return new Command('verify')
    .description('look through the store and its archive for damage, and for what a crash has left')
    .option('--repair', 'mend what is found')
    .option('--quick', 'check that each object is in the archive, without reading it')
    .action((options: Options) => run(session, options));
}
