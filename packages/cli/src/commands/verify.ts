import { BeamstoreError, type MediaStore, type Problem } from '@beamstore/core';
import { Command } from 'commander';
import type { Session } from '../session.js';
import { counted } from '../text.js';

interface Options {
  repair?: boolean;
}

/** A repair is followed by a second look, so that `problems` is always what remains. */
async function verify(media: MediaStore, repair: boolean) {
  const first = await media.verify({ repair });
  const repaired = repair ? first.problems : [];
  return { ...(repaired.length > 0 ? await media.verify() : first), repaired };
}

function lineFor(state: string, { name, message }: Problem): string {
  return `${state}${name === undefined ? '' : ` in "${name}"`}: ${message}`;
}

async function run({ output, withStore }: Session, { repair = false }: Options) {
  const report = await withStore('existing', (media) => verify(media, repair));
  const { items, elements, withoutPayload, problems, repaired } = report;
  const checked = `${counted(items, 'item')} and ${counted(elements, 'element')}`;
  const expired = withoutPayload > 0 ? ` (${withoutPayload} without a payload)` : '';
  output.result(report, [
    ...repaired.map((problem) => lineFor('Repaired', problem)),
    ...problems.map((problem) => lineFor('Problem', problem)),
    `Checked ${checked}${expired}.${problems.length === 0 ? ' The store is sound.' : ''}`,
  ]);
  if (problems.length === 0) return;
  throw new BeamstoreError(
    'CORRUPT_DATA',
    `The store has ${counted(problems.length, 'problem')}. ` +
      `Run "beamstore verify --repair"${repair ? ' again' : ''}.`,
  );
}

export function verifyCommand(session: Session): Command {
  return new Command('verify')
    .description('look through the store for what eviction or a crash has left')
    .option('--repair', 'mend what is found')
    .action((options: Options) => run(session, options));
}
