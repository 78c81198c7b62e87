import { BeamstoreError, hasCode, invalid, show } from '../errors.js';
import type { Catalogue } from './catalogue/catalogue.js';
import { PendingItem } from './catalogue/pending.js';
import type { DeleteOptions } from './options.js';
import { idOf, sourcesOf, targetsOf } from './relations/derivation.js';
import { RelationGraph } from './relations/graph.js';
import { GraphEdit } from './relations/graph-edit.js';
import { lineageOf } from './relations/walks.js';

/** Items that a cascade deletes in one commit. */
const GROUP = 50;

function inUse(name: string, dependents: string[]): BeamstoreError {
  const some = dependents.slice(0, 5).map(show).join(', ');
  const more = dependents.length > 5 ? ` and ${dependents.length - 5} more` : '';
  return new BeamstoreError(
    'ITEM_IN_USE',
    `${show(name)} is the source of ${some}${more}. Delete them first, or ask to detach or cascade.`,
  );
}

/** Takes items out of every relation. A transformation stays for the targets that it has left. */
async function unrelate(edit: GraphEdit, names: Set<string>, detach: boolean): Promise<void> {
  const { graph } = edit;
  await edit.relyOn(names);
  const around = await Promise.all(
    Array.from(names, async (name) => {
      const [maker, uses, equivalents] = await Promise.all([
        graph.makerOf(name),
        graph.usesOf(name),
        graph.equivalents(name),
      ]);
      return { name, makers: maker ? [maker, ...uses] : uses, uses, equivalents };
    }),
  );
  for (const { name, uses } of around) {
    const dependents = uses.flatMap(targetsOf).filter((target) => !names.has(target));
    if (dependents.length > 0 && !detach) throw inUse(name, dependents);
  }
  const makers = new Map(
    around.flatMap((each) => each.makers).map((maker) => [idOf(maker), maker]),
  );
  for (const maker of makers.values()) {
    await edit.setMaker(maker, false);
    const targets = targetsOf(maker).filter((target) => !names.has(target));
    const keepsSources = !sourcesOf(maker).some((source) => names.has(source));
    if (maker.kind === 'transformation' && keepsSources && targets.length > 0)
      await edit.setMaker({ ...maker, targets }, true);
  }
  for (const { name, equivalents } of around) {
    for (const other of equivalents) {
      if (!names.has(other) || name < other) await edit.setEquivalent(name, other, false);
    }
  }
}

/** Deletes items in one commit, then purges them and their drafts. Says whether any existed. */
async function deleteGroup(
  catalogue: Catalogue,
  names: string[],
  detach: boolean,
): Promise<boolean> {
  const existed = await GraphEdit.apply(catalogue, async (edit) => {
    const found = await Promise.all(names.map((name) => edit.lookUp(name)));
    const items = found.filter((item) => item !== undefined);
    if (items.some(({ segmented }) => segmented)) await catalogue.archive.checkPlace();
    await unrelate(edit, new Set(names), detach);
    for (const { name, id } of items) {
      edit.writes.push(...catalogue.unnaming(name), ...PendingItem.of(catalogue, name, id).asTrash);
    }
    return items.length > 0;
  });
  await Promise.all(names.map((name) => PendingItem.discardAll(catalogue, name)));
  return existed;
}

/** From the far end, so that the graph is sound wherever this stops. */
async function cascade(catalogue: Catalogue, name: string): Promise<boolean> {
  await catalogue.lookUp(name);
  for (;;) {
    const relatives = await lineageOf(new RelationGraph(catalogue), name, {
      direction: 'downstream',
    });
    const names = relatives.map((relative) => relative.name);
    try {
      while (names.length > 0) await deleteGroup(catalogue, names.splice(-GROUP), false);
      return await deleteGroup(catalogue, [name], false);
    } catch (error) {
      // Something was made from one of them meanwhile.
      if (!hasCode(error, 'ITEM_IN_USE')) throw error;
    }
  }
}

/** Says whether there was an item. */
export async function deleteItem(
  catalogue: Catalogue,
  name: string,
  dependents: DeleteOptions['dependents'] = 'refuse',
): Promise<boolean> {
  if (!['refuse', 'detach', 'cascade'].includes(dependents))
    throw invalid('dependents', `'refuse', 'detach' or 'cascade'`, dependents);
  const existed = await (dependents === 'cascade'
    ? cascade(catalogue, name)
    : deleteGroup(catalogue, [name], dependents === 'detach'));
  await PendingItem.sweep(catalogue);
  return existed;
}
