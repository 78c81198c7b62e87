import { BeamstoreError, type StreamMap, type Timestamp } from '@beamstore/core';
import { Command, Option } from 'commander';
import { addMapping, parseRecipe, parseTicks } from '../relation-options.js';
import { listed, relatedTo, relationRows } from '../relations.js';
import type { Session } from '../session.js';
import { table } from '../text.js';

interface RenditionOptions {
  map?: StreamMap;
  remove?: boolean;
}

interface TransformationOptions {
  source?: string[];
  recipe?: unknown;
  start?: Timestamp;
  end?: Timestamp;
  remove?: boolean;
}

const EXAMPLES = `
Examples:
  beamstore relate equivalent master backup
  beamstore relate rendition master proxy --map video=video --map 'audio=audio_0[0],audio_1[0]'
  beamstore relate transformation branded --source proxy --source logo --recipe overlay=10:10
  beamstore relate rendition master proxy --remove`;

const removeOption = (...conflicts: string[]) =>
  new Option('--remove', 'remove the relation, and keep the items').conflicts(conflicts);

function notFound(message: string): never {
  throw new BeamstoreError('RELATION_NOT_FOUND', message);
}

function equivalentCommand({ output, withRelations }: Session): Command {
  return new Command('equivalent')
    .description('record that two items hold the same media, byte for byte')
    .argument('<a>', 'an item')
    .argument('<b>', 'the other')
    .addOption(removeOption())
    .action(async (a: string, b: string, { remove }: { remove?: boolean }) => {
      const relation = { kind: 'equivalent', items: [a, b] };
      const pair = `"${a}" and "${b}"`;
      if (!remove) {
        await withRelations((relations) => relations.addEquivalent(a, b));
        return output.result({ added: relation }, [`${pair} are equivalent.`]);
      }
      if (!(await withRelations((relations) => relations.removeEquivalent(a, b)))) {
        notFound(`No equivalence is recorded between ${pair}.`);
      }
      output.result({ removed: relation }, [`${pair} are no longer equivalent.`]);
    });
}

function renditionCommand({ output, withRelations }: Session): Command {
  return new Command('rendition')
    .description('record that one item is made from another, as their formats imply')
    .argument('<source>', 'the item that it is made from')
    .argument('<target>', 'the item that is made')
    .option('--map <target=sources>', 'what a stream is made from; may be repeated', addMapping)
    .addOption(removeOption('map'))
    .action(async (source: string, target: string, { map, remove }: RenditionOptions) => {
      const what = `a rendition of "${source}"`;
      if (!remove) {
        const rendition = { source, target, streamMap: map };
        await withRelations((relations) => relations.addRendition(rendition));
        const added = { kind: 'rendition', ...rendition };
        return output.result({ added }, [`"${target}" is ${what}.`]);
      }
      const removed =
        (await withRelations((relations) => relations.removeRendition(source, target))) ??
        notFound(`"${target}" is not ${what}.`);
      output.result({ removed }, [`"${target}" is no longer ${what}.`]);
    });
}

function transformationCommand({ output, withRelations }: Session): Command {
  return new Command('transformation')
    .description('record that items are made from others by a recipe')
    .argument('<target...>', 'the items that are made')
    .option(
      '-s, --source <name>',
      "an item that they are made from; repeat it in the recipe's order",
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .option('--recipe <recipe>', 'how they are made: a JSON object, or any text', parseRecipe)
    .option('--start <pts>', 'the presentation time from which it holds', parseTicks)
    .option('--end <pts>', 'the presentation time up to which it holds', parseTicks)
    .addOption(removeOption('source', 'recipe', 'start', 'end'))
    .action(async (targets: string[], options: TransformationOptions) => {
      const { source: sources = [], recipe, start, end, remove } = options;
      if (!remove) {
        const bounds = (start ?? end) === undefined ? undefined : { start, end };
        const transformation = { sources, targets, recipe, bounds };
        await withRelations((relations) => relations.addTransformation(transformation));
        return output.result({ added: { kind: 'transformation', ...transformation } }, [
          `A transformation makes ${listed(targets)} from ${listed(sources)}.`,
        ]);
      }
      const removed =
        (await withRelations((relations) => relations.removeTransformation(targets))) ??
        notFound(`No transformation makes just ${listed(targets)}.`);
      output.result({ removed }, [
        `Removed the transformation that made ${listed(removed.targets)}.`,
      ]);
    });
}

function showCommand({ output, withRelations }: Session): Command {
  return new Command('show')
    .description("show an item's equivalents, how it is made, and what is made from it")
    .argument('<name>', 'the item')
    .action(async (name: string) => {
      const related = await withRelations((relations) => relatedTo(relations, name));
      const lines = table(relationRows(related));
      output.result(
        { name, ...related },
        lines.length > 0 ? lines : [`"${name}" has no relations.`],
      );
    });
}

export function relateCommand(session: Session): Command {
  return new Command('relate')
    .description('add, show and remove relations between items')
    .addCommand(equivalentCommand(session))
    .addCommand(renditionCommand(session))
    .addCommand(transformationCommand(session))
    .addCommand(showCommand(session))
    .addHelpText('after', EXAMPLES);
}
