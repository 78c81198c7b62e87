import type { Relations } from '@beamstore/core';
import { sourcesOf } from '../../relations.js';
import { type Answer, type Call, json } from '../exchange.js';
import type { Graph } from '../views.js';

const DEPTH = 3;
const MAX_NODES = 60;

async function graphAround(relations: Relations, name: string): Promise<Graph> {
  const [maker, equivalents, upstream, downstream] = await Promise.all([
    relations.makerOf(name),
    relations.equivalents(name),
    relations.lineage(name, { direction: 'upstream', depth: DEPTH }),
    relations.lineage(name, { direction: 'downstream', depth: DEPTH }),
  ]);
  const lineage = [
    { name, maker, depth: 0 },
    ...upstream.map((relative) => ({ ...relative, depth: -relative.depth })),
    ...downstream,
  ];
  const ranks = new Map([
    ...equivalents.map((other) => [other, 0] as const),
    ...lineage.map((relative) => [relative.name, relative.depth] as const),
  ]);
  const distance = (node: Graph['nodes'][number]) =>
    node.name === name ? -1 : Math.abs(node.rank);
  const nodes = Array.from(ranks, ([other, rank]) => ({ name: other, rank }))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MAX_NODES);

  const shown = new Set(nodes.map((node) => node.name));
  const edges: Graph['edges'] = equivalents.map((to) => ({ from: name, to, kind: 'equivalent' }));
  for (const { name: to, maker } of lineage) {
    if (!maker || !shown.has(to)) continue;
    for (const from of new Set(sourcesOf(maker))) edges.push({ from, to, kind: maker.kind });
  }
  return {
    nodes,
    edges: edges.filter(({ from, to }) => shown.has(from) && shown.has(to)),
    truncated: ranks.size > MAX_NODES,
  };
}

export async function getGraph({ media, relations, name }: Call): Promise<Answer> {
  await media.getFormat(name);
  const alone: Graph = { nodes: [{ name, rank: 0 }], edges: [], truncated: false };
  return json(relations ? await graphAround(relations, name) : alone);
}
