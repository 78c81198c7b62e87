// Relations as the commands gather them and put them in words.

import type { Derivation, Relations } from '@beamstore/core';
import { toJson } from './text.js';

/** The relations that an item is itself a part of. */
export interface Related {
  equivalents: string[];
  maker: Derivation | null;
  uses: Derivation[];
}

export async function relatedTo(relations: Relations, name: string): Promise<Related> {
  const [equivalents, maker = null, uses] = await Promise.all([
    relations.equivalents(name),
    relations.makerOf(name),
    relations.usesOf(name),
  ]);
  return { equivalents, maker, uses };
}

export const listed = (names: readonly string[]) => names.map((name) => `"${name}"`).join(', ');

export const sourcesOf = (maker: Derivation) =>
  maker.kind === 'rendition' ? [maker.source] : maker.sources;

export const targetsOf = (maker: Derivation) =>
  maker.kind === 'rendition' ? [maker.target] : maker.targets;

/** A stream map as `--map` takes it, or a recipe with its bounds. */
function termsOf(maker: Derivation): string {
  if (maker.kind === 'rendition') {
    return Object.entries(maker.streamMap ?? {})
      .map(([target, sources]) => `${target}=${[sources].flat().join(',')}`)
      .join(' ');
  }
  const { recipe, bounds = {} } = maker;
  const [start, end] = 'length' in bounds ? bounds : [bounds.start, bounds.end];
  return [
    recipe !== undefined && toJson(recipe),
    start !== undefined && `from pts ${start}`,
    end !== undefined && `to pts ${end}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A row for each relation. */
export function relationRows({ equivalents, maker, uses }: Related): string[][] {
  return [
    ...equivalents.map((name) => ['equivalent to', listed([name])]),
    ...(maker ? [[`${maker.kind} of`, listed(sourcesOf(maker)), termsOf(maker)]] : []),
    ...uses.map((use) => [`source of ${use.kind}`, listed(targetsOf(use)), termsOf(use)]),
  ];
}
