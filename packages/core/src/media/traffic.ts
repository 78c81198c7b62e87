import { channel } from 'node:diagnostics_channel';

const traffic = channel('beamstore:media:bytes');

/** Tells monitoring of payloads that were stored or fetched. Unwatched, it counts nothing. */
export function reportTraffic(
  direction: 'read' | 'write',
  moved: readonly { planes?: readonly (Buffer | undefined)[] | null | undefined }[],
): void {
  if (!traffic.hasSubscribers) return;
  const payloads = moved.flatMap(({ planes }) => planes ?? []);
  const bytes = payloads.reduce((sum, payload) => sum + (payload?.length ?? 0), 0);
  traffic.publish({ direction, bytes });
}
