import { BeamstoreError, type MediaStore, type Relations } from '@beamstore/core';
import { Command, Option } from 'commander';
import { listed } from '../relations.js';
import type { Session } from '../session.js';

interface Options {
  force?: boolean;
  detach?: boolean;
  cascade?: boolean;
}

/** The names that are there. A mistyped one stops the command before it has deleted anything. */
async function existing(media: MediaStore, names: readonly string[], { force }: Options) {
  const found = await Promise.all(names.map((name) => media.has(name)));
  const missing = names.filter((_, at) => !found[at]).map((name) => JSON.stringify(name));
  if (force || missing.length === 0) return names.filter((_, at) => found[at]);
  throw new BeamstoreError(
    'ITEM_NOT_FOUND',
    `There is no item ${missing.join(' or ')}. Nothing was deleted.`,
  );
}

/** The items and all that is made from them, each before its sources. */
async function withDependents(relations: Relations, names: string[], { cascade }: Options) {
  const asked = new Set(names);
  const order: string[] = [];
  for (const name of asked) {
    const downstream = await relations.lineage(name, { direction: 'downstream' });
    const dependents = downstream.map((relative) => relative.name);
    const others = dependents.filter((dependent) => !asked.has(dependent));
    if (others.length > 0 && !cascade) {
      const more = others.length > 5 ? ` and ${others.length - 5} more` : '';
      throw new BeamstoreError(
        'ITEM_IN_USE',
        `"${name}" is a source of ${listed(others.slice(0, 5))}${more}. Nothing was deleted. ` +
          'Keep those with --detach, or delete them too with --cascade.',
      );
    }
    order.push(...dependents.reverse(), name);
  }
  return order;
}

async function run(session: Session, names: string[], options: Options) {
  const { output, signal, withStore, withRelations } = session;
  const dependents = options.detach ? 'detach' : options.cascade ? 'cascade' : 'refuse';
  const deleted: string[] = [];
  await withStore('existing', async (media) => {
    const found = await existing(media, names, options);
    const order = options.detach
      ? found
      : await withRelations((relations) => withDependents(relations, found, options));
    // Deleting a name that is not there still purges what a killed import left under it.
    for (const name of new Set([...order, ...names])) {
      signal.throwIfAborted();
      if (await media.delete(name, { dependents })) deleted.push(name);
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
    .option('--detach', 'keep the items that are made from these, and forget how they were made')
    .addOption(
      new Option('--cascade', 'delete all that is made from these too').conflicts('detach'),
    )
    .action((names: string[], options: Options) => run(session, names, options));
}
