import type { Edit } from './edit.js';

/** Says that nothing more will be added to these streams, so that their followers finish. */
export function endStreams(edit: Edit, streams: number[]): () => void {
  for (const stream of streams) {
    edit.lane(stream, 'Packet').head.ended = true;
    edit.lane(stream, 'Frame').head.ended = true;
  }
  return () => {};
}
