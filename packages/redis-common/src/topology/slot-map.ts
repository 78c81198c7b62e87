import type { Address } from '../transport.js';
import { fieldOf } from '../wire/map-reply.js';
import { SLOT_COUNT } from './slots.js';

type SlotsReplyNode = [endpoint: unknown, port: unknown, id?: unknown, metadata?: unknown];
type SlotsReplyRange = [first: unknown, last: unknown, ...nodes: SlotsReplyNode[]];

/** The endpoint of a node that is set to announce a host name, and has none. */
export const UNKNOWN_ENDPOINT = '?';

function nameOf([endpoint, port, , metadata]: SlotsReplyNode, from: Address): string | undefined {
  const announced = String(endpoint ?? '');
  // An unknown endpoint need not be on the host that was asked, but the node's IP address is given.
  const host = announced === UNKNOWN_ENDPOINT ? fieldOf(metadata, 'ip') : announced;
  // A node that does not know its address leaves it empty: it is on the host that was asked.
  return host === undefined ? undefined : `${host || from.host}:${port}`;
}

/** Which server has each slot. Servers go by the `host:port` that they announce. */
export class SlotMap {
  readonly owners: (string | undefined)[] = Array(SLOT_COUNT).fill(undefined);
  readonly primaries = new Set<string>();
  readonly replicas = new Set<string>();

  /** Reads a reply to CLUSTER SLOTS. */
  constructor(reply: unknown, from: Address) {
    const ranges = reply as SlotsReplyRange[];
    if (ranges.length === 0) throw new Error('The Cluster has no slots assigned.');
    for (const [first, last, ...nodes] of ranges) {
      const [primary, ...replicas] = nodes.map((node) => nameOf(node, from));
      this.owners.fill(primary, Number(first), Number(last) + 1);
      if (primary) this.primaries.add(primary);
      for (const replica of replicas) if (replica) this.replicas.add(replica);
    }
    if (this.primaries.size === 0) {
      throw new Error('No primary of the Cluster has an address. Set cluster-announce-hostname.');
    }
  }
}
