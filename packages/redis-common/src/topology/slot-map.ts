import type { Address } from '../transport.js';
import { SLOT_COUNT } from './slots.js';

type SlotsReplyNode = [host: unknown, port: unknown];

/** Which server has each slot. Servers go by the `host:port` that they announce. */
export class SlotMap {
  readonly owners: (string | undefined)[] = Array(SLOT_COUNT).fill(undefined);
  readonly primaries = new Set<string>();
  readonly replicas = new Set<string>();

  /** Reads a reply to CLUSTER SLOTS. */
  constructor(reply: unknown, from: Address) {
    // A node that does not know its address leaves it out: it is on the host that was asked.
    const nameOf = ([host, port]: SlotsReplyNode) => `${String(host ?? '') || from.host}:${port}`;
    for (const [first, last, primary, ...replicas] of reply as [
      unknown,
      unknown,
      SlotsReplyNode,
      ...SlotsReplyNode[],
    ][]) {
      this.owners.fill(nameOf(primary), Number(first), Number(last) + 1);
      this.primaries.add(nameOf(primary));
      for (const replica of replicas) this.replicas.add(nameOf(replica));
    }
    if (this.primaries.size === 0) throw new Error('The Cluster has no slots assigned.');
  }
}
