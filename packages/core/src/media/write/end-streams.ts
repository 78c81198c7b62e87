import type { ItemEdit } from './edit.js';

/** Says that nothing more will be added to these streams, so that their followers finish. */
export function endStreams(edit: ItemEdit, streams: number[]): () => void {
  for (const stream of streams) {
    edit.index(stream, 'Packet').header.ended = true;
    edit.index(stream, 'Frame').header.ended = true;
  }
  return () => {};
}
