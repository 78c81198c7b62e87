import { BeamstoreError, show } from '../../errors.js';
import { sourcesOf, targetsOf } from './derivation.js';
import type { GraphEdit } from './graph-edit.js';
import type { Derivation } from './types.js';
import { downstream, upstream } from './walks.js';

/**
 * A loop would lead from a target down to a source. Walking up from the sources or down from the
 * targets settles it, so the shorter walk goes on, and the first to run out is relied on.
 */
async function refuseLoop(
  edit: GraphEdit,
  sources: string[],
  targets: readonly string[],
): Promise<void> {
  const up = upstream(edit.graph, sources);
  const down = downstream(edit.graph, targets);
  let shared = sources.find((name) => down.depths.has(name));
  while (shared === undefined) {
    const [walk, other] = down.depths.size <= up.depths.size ? [down, up] : [up, down];
    shared = (await walk.step()).find((name) => other.depths.has(name));
    if (walk.done) return edit.relyOn(walk.depths.keys());
  }
  await edit.relyOn([...up.depths.keys(), ...down.depths.keys()]);
  throw new BeamstoreError(
    'RELATION_LOOP',
    `That relation would have ${show(shared)} made from itself.`,
  );
}

/** Adds a maker, if no target has one and no loop comes of it. */
export async function addMaker(edit: GraphEdit, maker: Derivation): Promise<void> {
  const targets = targetsOf(maker);
  await edit.relyOn(targets);
  for (const target of targets) {
    const existing = await edit.graph.makerOf(target);
    if (!existing) continue;
    const from = sourcesOf(existing).slice(0, 5).map(show).join(', ');
    const message = `${show(target)} is already made by a ${existing.kind} of ${from}. Remove that first.`;
    throw new BeamstoreError('MAKER_EXISTS', message);
  }
  await refuseLoop(edit, sourcesOf(maker), targets);
  await edit.setMaker(maker, true);
}
