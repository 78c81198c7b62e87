// Relations as the commands open them, gather them and put them in words.

import { existsSync } from 'node:fs';
import { type IDriver, type Maker, Relations } from '@beamstore/core';
import { parseStore } from './store.js';
import { toJson } from './text.js';

/** Relations join items that exist, so they never make a store's folder. */
async function openDriver(url: string): Promise<IDriver> {
  const location = parseStore(url);
  if ('url' in location) {
    const { IoredisDriver } = await import('@beamstore/adapter-ioredis');
    return new IoredisDriver(location.url);
  }
  if (location.kind === 'file' && existsSync(location.folder)) {
    const { LmdbDriver } = await import('@beamstore/adapter-lmdb');
    return new LmdbDriver(location.folder);
  }
  const { MemoryDriver } = await import('@beamstore/adapter-memory');
  return new MemoryDriver();
}

export async function withRelations<T>(
  url: string,
  work: (relations: Relations) => Promise<T>,
): Promise<T> {
  const driver = await openDriver(url);
  try {
    return await work(new Relations({ driver }));
  } finally {
    await driver.close();
  }
}

/** The relations that an item is itself a part of. */
export interface Related {
  equivalents: string[];
  maker: Maker | null;
  uses: Maker[];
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

export const sourcesOf = (maker: Maker) =>
  maker.kind === 'rendition' ? [maker.source] : maker.sources;

export const targetsOf = (maker: Maker) =>
  maker.kind === 'rendition' ? [maker.target] : maker.targets;

/** A stream map as `--map` takes it, or a recipe with its bounds. */
function termsOf(maker: Maker): string {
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
