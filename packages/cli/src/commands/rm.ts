import { BeamstoreError, type MediaStore } from '@beamstore/core';
import { Command } from 'commander';
import type { Session } from '../session.js';

interface Options {
  force?: boolean;
}

/** One mistyped name stops the command before it has deleted anything. */
async function checkAllExist(media: MediaStore, names: readonly string[]): Promise<void> {
  const found = await Promise.all(names.map((name) => media.has(name)));
  const missing = names.filter((_, at) => !found[at]).map((name) => JSON.stringify(name));
  if (missing.length === 0) return;
  throw new BeamstoreError(
    'ITEM_NOT_FOUND',
    `There is no item ${missing.join(' or ')}. Nothing was deleted.`,
  );
}

async function run({ output, signal, withStore }: Session, names: string[], { force }: Options) {
  const deleted: string[] = [];
  await withStore('existing', async (media) => {
    if (!force) await checkAllExist(media, names);
    for (const name of names) {
      signal.throwIfAborted();
      if (await media.delete(name)) deleted.push(name);
    }
  });
  output.result(
    { deleted },
    deleted.map((name) => `Deleted "${name}".`),
  );
}

export function rmCommand(session: Session): Command {
  return new Command('rm')
    .description('delete items')
    .argument('<name...>', 'the items')
    .option('-f, --force', 'do not fail on a name that is not there')
    .action((names: string[], options: Options) => run(session, names, options));
}
