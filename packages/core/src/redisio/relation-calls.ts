import { isObject } from '../arguments.js';
import { BeamstoreError, invalid, show } from '../errors.js';
import type { Relations } from '../media/relations/relations.js';
import type { StreamMap, TimeBounds } from '../media/relations/types.js';
import type { ItemRef, RenditionReply, TransformationReply } from './types.js';

type ItemRefs = ItemRef | readonly ItemRef[];

const nameOf = (item: ItemRef) => (typeof item === 'string' ? item : item?.url) as string;
const namesOf = (items: ItemRefs) => [items].flat().map(nameOf);
const twice = (happened: boolean): [number, number] => [Number(happened), Number(happened)];

/** A query about an item that does not exist has an empty answer. */
async function orElse<T>(empty: T, query: () => Promise<T>): Promise<T> {
  try {
    return await query();
  } catch (error) {
    if (error instanceof BeamstoreError && error.code === 'ITEM_NOT_FOUND') return empty;
    throw error;
  }
}

function recipeText(recipe: unknown): string | undefined {
  try {
    return typeof recipe === 'string' ? recipe : JSON.stringify(recipe ?? undefined);
  } catch {
    throw invalid(
      'A recipe',
      'a string or something that JSON can hold',
      recipe,
      'INVALID_RELATION',
    );
  }
}

function recipeReply(recipe: unknown): unknown {
  if (typeof recipe !== 'string') return recipe ?? '';
  try {
    const parsed: unknown = JSON.parse(recipe);
    return isObject(parsed) || Array.isArray(parsed) ? parsed : recipe;
  } catch {
    return recipe;
  }
}

/** The calls on equivalents, renditions and transformations. */
export function relationCalls(relations: Relations) {
  return {
    /** `[1, 1]` if the equivalence is new, and `[0, 0]` if not. */
    createEquivalent: async (source: ItemRef, target: ItemRef): Promise<[number, number]> =>
      twice(await relations.addEquivalent(nameOf(source), nameOf(target))),

    /** The names of equivalent items, to `depth`, which is 1 by default. */
    queryEquivalent: (source: ItemRef, depth?: number | null): Promise<string[]> =>
      orElse([], () => relations.equivalents(nameOf(source), { depth: depth ?? 1 })),

    /** `[1, 1]` if there was a direct equivalence, and `[0, 0]` if not. */
    deleteEquivalent: async (source: ItemRef, target: ItemRef): Promise<[number, number]> =>
      twice(await relations.removeEquivalent(nameOf(source), nameOf(target))),

    /** 1 if the rendition is new and 0 if not, then `'OK'`, then another for a stream map. */
    async createRendition(
      source: ItemRef,
      target: ItemRef,
      stream_map?: StreamMap | null,
    ): Promise<[number, ...'OK'[]]> {
      const streamMap = stream_map ?? undefined;
      const isNew = await relations.addRendition({
        source: nameOf(source),
        target: nameOf(target),
        streamMap,
      });
      return streamMap ? [Number(isNew), 'OK', 'OK'] : [Number(isNew), 'OK'];
    },

    /**
     * An item's sources to `depth`, its stream map and, with `reverse`, its own renditions. As in
     * beamengine, `queryRendition(target, 3)` gives the depth alone.
     */
    queryRendition: (
      target: ItemRef,
      reverseOrDepth?: boolean | number | null,
      givenDepth?: number | null,
    ): Promise<RenditionReply> =>
      orElse({ sources: [] }, async () => {
        const isDepth = typeof reverseOrDepth === 'number' && (givenDepth ?? null) === null;
        const reverse = !isDepth && reverseOrDepth;
        const depth = isDepth ? reverseOrDepth || 1 : (givenDepth ?? 1);
        const name = nameOf(target);
        const [maker, lineage, uses] = await Promise.all([
          relations.makerOf(name),
          relations.lineage(name, { kind: 'rendition', depth }),
          reverse ? relations.usesOf(name) : [],
        ]);
        const result: RenditionReply = { sources: lineage.map((each) => each.name).reverse() };
        if (maker?.kind === 'rendition' && maker.streamMap) result.stream_map = maker.streamMap;
        const dependencies = uses.flatMap((use) => (use.kind === 'rendition' ? [use.target] : []));
        if (reverse && (maker?.kind === 'rendition' || dependencies.length > 0))
          result.dependencies = dependencies;
        return result;
      }),

    /** 1 or 0 for each of: the rendition, its reverse and its stream map. */
    async deleteRendition(source: ItemRef, target: ItemRef): Promise<[number, number, number]> {
      const removed = await relations.removeRendition(nameOf(source), nameOf(target));
      return [...twice(removed !== undefined), Number(removed?.streamMap !== undefined)];
    },

    /** The number of sources, and of targets. */
    async createTransformation(
      source: ItemRefs,
      target: ItemRefs,
      recipe?: unknown,
      bounds?: TimeBounds | null,
    ): Promise<[number, number]> {
      const [sources, targets] = [namesOf(source), namesOf(target)];
      await relations.addTransformation({
        sources,
        targets,
        recipe: recipeText(recipe),
        bounds: bounds ?? undefined,
      });
      return [sources.length, targets.length];
    },

    /** The transformation that makes an item or, with `reverse`, the targets of each that uses it. */
    queryTransformation: (
      target: ItemRef,
      reverse?: boolean | null,
    ): Promise<TransformationReply> =>
      orElse<TransformationReply>({ sources: [] }, async () => {
        const name = nameOf(target);
        if (reverse) {
          const uses = await relations.usesOf(name);
          const transformations = uses.flatMap((use) =>
            use.kind === 'transformation' ? [[...use.targets]] : [],
          );
          return transformations.length > 0 ? { source: name, transformations } : { sources: [] };
        }
        const maker = await relations.makerOf(name);
        if (maker?.kind !== 'transformation') return { sources: [] };
        const { sources, targets, recipe, bounds } = maker;
        return {
          sources: [...sources],
          targets: [...targets],
          recipe: recipeReply(recipe),
          ...(bounds && { bounds }),
        };
      }),

    /** Takes one target or all of them. Gives the number of sources, and of targets. */
    async deleteTransformation(...target: ItemRefs[]): Promise<[number, number]> {
      const names = target.flatMap(namesOf);
      const removed = await relations.removeTransformation(names);
      if (removed) return [removed.sources.length, removed.targets.length];
      const which =
        names.length > 1
          ? `exactly the targets ${names.slice(0, 5).map(show).join(', ')}`
          : `the target ${show(names[0])}`;
      throw new BeamstoreError('RELATION_NOT_FOUND', `No transformation has ${which}.`);
    },
  };
}
