import type { Derivation, Relative } from '@beamstore/core';
import { Command, InvalidArgumentError, Option } from 'commander';
import { listed, sourcesOf } from '../relations.js';
import type { Session } from '../session.js';
import { table } from '../text.js';

interface Options {
  downstream?: boolean;
  depth?: number;
  kind?: Derivation['kind'];
}

function parseDepth(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Write a whole number.');
}

function rowFor({ name, maker }: Relative): string[] {
  return [name, maker ? `${maker.kind} of ${listed(sourcesOf(maker))}` : 'original'];
}

async function run({ output, withRelations }: Session, name: string, options: Options) {
  const { downstream, depth, kind } = options;
  const direction = downstream ? 'downstream' : 'upstream';
  const relatives = await withRelations((relations) =>
    relations.lineage(name, { direction, depth, kind }),
  );
  const isUnexplained = relatives.length === 0 && process.stdout.isTTY;
  output.result(
    relatives.map((relative) => ({ ...relative, maker: relative.maker ?? null })),
    isUnexplained ? [`Nothing is ${direction} of "${name}".`] : table(relatives.map(rowFor)),
  );
}

export function lineageCommand(session: Session): Command {
  return new Command('lineage')
    .description('list all that an item is made from, in an order fit for rebuilding')
    .argument('<name>', 'the item')
    .option('--downstream', 'list what is made from it instead')
    .option('--depth <n>', 'go through at most this many relations', parseDepth)
    .addOption(
      new Option('--kind <kind>', 'go through these only').choices(['rendition', 'transformation']),
    )
    .action((name: string, options: Options) => run(session, name, options));
}
