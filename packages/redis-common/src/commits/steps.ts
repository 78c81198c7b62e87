// Regroups a commit's writes so that Redis gets few commands.

import type { WriteRequest } from '@beamstore/core/adapter';

// Lua passes at most 8000 arguments, and a put takes two.
const MAX_PUTS = 2000;

/** A put, and its index among the commit's writes. */
export interface Put {
  index: number;
  field: Buffer;
  value: Buffer;
}

/** Puts to one map, in order of field, with no field twice. */
export interface PutRun {
  type: 'puts';
  key: string;
  puts: Put[];
}

export type Step =
  | PutRun
  | { type: 'one'; index: number; write: Exclude<WriteRequest, { type: 'put' | 'publish' }> };

/** The first put of a field stands for the later ones, which are known to replace an entry. */
function sortAndMerge(puts: Put[], replaced: number[]): Put[] {
  const merged: Put[] = [];
  for (const put of puts.sort((a, b) => a.field.compare(b.field))) {
    const previous = merged.at(-1);
    if (previous?.field.equals(put.field)) {
      previous.value = put.value;
      replaced[put.index] = 1;
    } else merged.push(put);
  }
  return merged;
}

/**
 * Writes to different keys commute, so a map's puts join up until something else touches that map.
 * Messages are left out. `replaced` gets the counts that are known without asking Redis.
 */
export function toSteps(writes: WriteRequest[], replaced: number[]): Step[] {
  const steps: Step[] = [];
  let runs: Map<string, PutRun> | undefined;
  writes.forEach((write, index) => {
    if (write.type === 'put') {
      runs ??= new Map();
      let run = runs.get(write.key);
      if (!run || run.puts.length === MAX_PUTS) {
        run = { type: 'puts', key: write.key, puts: [] };
        runs.set(write.key, run);
        steps.push(run);
      }
      run.puts.push({ index, field: write.field, value: write.value });
    } else if (write.type !== 'publish') {
      runs?.delete(write.key);
      steps.push({ type: 'one', index, write });
    }
  });
  for (const step of steps)
    if (step.type === 'puts' && step.puts.length > 1) step.puts = sortAndMerge(step.puts, replaced);
  return steps;
}
