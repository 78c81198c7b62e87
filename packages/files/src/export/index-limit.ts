import { BeamstoreError } from '@beamstore/core';
import { type CommonContainer, LABELS } from '../containers.js';
import type { ExportPlan } from './export-plan.js';

/** The muxer takes about 700 bytes for each as it writes the index, so this many take 2 GB. */
const MAX_INDEXED_PACKETS = 3_000_000;

/** An MP4 or MOV file ends with an index of all its packets, which is held in memory until then. */
export async function checkIndexFits(
  { spans }: ExportPlan,
  container: CommonContainer,
): Promise<void> {
  if (container !== 'mp4' && container !== 'mov') return;
  const counts = spans.map(({ track, first, last }) =>
    track.count({ from: track.ticksOf(first), to: track.ticksOf(last) }),
  );
  const packets = (await Promise.all(counts)).reduce((sum, count) => sum + count, 0);
  if (packets <= MAX_INDEXED_PACKETS) return;
  throw new BeamstoreError(
    'LIMIT_EXCEEDED',
    `As ${LABELS[container]}, this file would have ${packets} packets; the limit is ${MAX_INDEXED_PACKETS}. Export a shorter range, or to MKV, MPEG-TS or a stream, which have no such limit.`,
  );
}
