// Databases carry short text under short names. So the messages that a transaction sends in a row
// on one channel are joined, each after its length, and sent as pieces of base64.

import { createHash, randomBytes } from 'node:crypto';
import type { DatabaseNotification } from './rows.js';

export interface ChannelMessage {
  channel: string;
  message: Buffer;
}

const LENGTH_BYTES = 4;
/** As base64, with its header, a piece has under 7,900 characters. */
const PIECE_BYTES = 5850;

export const topicOf = (channel: string) =>
  createHash('sha256').update(channel).digest('hex').slice(0, 40);

/** Turns one driver's messages into notifications, and the notifications of any back into messages. */
export class NotificationCodec {
  readonly #sender = randomBytes(9).toString('base64url');
  #sent = 0;
  /** The pieces so far, by topic and id. */
  readonly #partial = new Map<string, Map<string, Buffer[]>>();

  /** Each text is `id index count base64`. */
  encode(messages: ChannelMessage[]): DatabaseNotification[] {
    const notifications: DatabaseNotification[] = [];
    const parts: Buffer[] = [];
    for (const [at, { channel, message }] of messages.entries()) {
      const length = Buffer.allocUnsafe(LENGTH_BYTES);
      length.writeUInt32BE(message.length);
      parts.push(length, message);
      if (messages[at + 1]?.channel === channel) continue;
      const [topic, bytes] = [topicOf(channel), Buffer.concat(parts.splice(0))];
      const [id, count] = [`${this.#sender}${this.#sent++}`, Math.ceil(bytes.length / PIECE_BYTES)];
      for (let index = 0; index < count; index++) {
        const piece = bytes.toString('base64', index * PIECE_BYTES, (index + 1) * PIECE_BYTES);
        notifications.push({ topic, text: `${id} ${index} ${count} ${piece}` });
      }
    }
    return notifications;
  }

  /** The messages that this piece completes. Those whose start was missed are left out. */
  decode({ topic, text }: DatabaseNotification): Buffer[] {
    const [id = '', index, count, piece = ''] = text.split(' ');
    const open = this.#partial.get(topic) ?? new Map<string, Buffer[]>();
    const pieces = open.get(id) ?? [];
    open.delete(id);
    if (pieces.length !== Number(index)) return [];
    if (pieces.push(Buffer.from(piece, 'base64')) < Number(count)) {
      this.#partial.set(topic, open.set(id, pieces));
      return [];
    }
    const [bytes, messages] = [Buffer.concat(pieces), [] as Buffer[]];
    for (let at = LENGTH_BYTES; at <= bytes.length; at += LENGTH_BYTES) {
      const end = at + bytes.readUInt32BE(at - LENGTH_BYTES);
      messages.push(bytes.subarray(at, end));
      at = end;
    }
    return messages;
  }

  /** Drops the pieces of a topic, or of all, whose rest will not come. */
  forget(topic?: string): void {
    if (topic === undefined) this.#partial.clear();
    else this.#partial.delete(topic);
  }
}
