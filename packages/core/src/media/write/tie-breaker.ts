import { createHash } from 'node:crypto';
import { hasIdentity } from '../stream-index/field.js';
import type { CheckedElement } from './check-element.js';

const RECENT_TIMES = 64;
const RECENT_BYTES = 4 * 1024 * 1024;

/** The packets seen so far with one identity. Payloads are hashed only once there are two. */
interface SameTimestamps {
  first: Buffer;
  ties?: Map<string, number>;
}

const fingerprint = (payload: Buffer) => createHash('sha256').update(payload).digest('base64');

/**
 * Within one write, packets with the same timestamps and different payloads are different packets:
 * two subtitles that start together, say. This gives the later ones a `tie`, so none is lost.
 */
export class TieBreaker {
  /** Oldest first. */
  readonly #recent = new Map<string, SameTimestamps>();
  #bytes = 0;

  assignTie(packet: CheckedElement): CheckedElement {
    const payload = packet.type === 'Packet' ? packet.planes?.[0] : undefined;
    if (!payload || packet.tie !== undefined || !hasIdentity(packet)) return packet;
    const { stream, pts, dts, pos } = packet;
    const identity = `${stream} ${pts} ${dts} ${(pts ?? dts) === null ? pos : ''}`;
    const alike = this.#recent.get(identity);
    if (!alike) {
      this.#remember(identity, payload);
      return packet;
    }
    this.#recent.delete(identity);
    this.#recent.set(identity, alike);
    alike.ties ??= new Map([[fingerprint(alike.first), 0]]);
    const print = fingerprint(payload);
    const tie = alike.ties.get(print) ?? alike.ties.size;
    alike.ties.set(print, tie);
    if (tie === 0) return packet;
    const others = new Map(packet.others as Map<string, unknown> | null).set('tie', tie);
    return { ...packet, tie, others };
  }

  #remember(identity: string, first: Buffer): void {
    for (const [oldest, alike] of this.#recent) {
      if (this.#recent.size < RECENT_TIMES && this.#bytes < RECENT_BYTES) break;
      this.#recent.delete(oldest);
      this.#bytes -= alike.first.length;
    }
    this.#recent.set(identity, { first });
    this.#bytes += first.length;
  }
}
