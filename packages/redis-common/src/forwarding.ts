// On a Cluster, a channel's messages keep their order by all going through one server: the one
// with the channel's slot. A commit on another server cannot send them there itself. So it
// broadcasts a notice, which is only an id, and its sender then forwards the message under that id.
// A subscriber that gets a notice and no message knows that it has missed one.

import { randomBytes } from 'node:crypto';
import { type Deadline, Deadlines } from './wire/deadlines.js';

const ID_BYTES = 12;
const PAIRING_TIMEOUT = 1000;
const FOLLOWS = Buffer.of(1);

/** Ends the name of the channel that carries another's notices and forwarded messages. */
export const FORWARD_SUFFIX = '+';

/** The two things to publish for one message. */
export function toForwarded(message: Buffer): { notice: Buffer; forwarded: Buffer } {
  const notice = randomBytes(ID_BYTES);
  return { notice, forwarded: Buffer.concat([notice, FOLLOWS, message]) };
}

interface UnpairedMessage {
  id: string;
  isNotice: boolean;
}

/** Pairs notices with their messages, which may come in either order. */
export class ForwardReceiver {
  /** By id, those of which one half has come. */
  readonly #unpaired = new Map<string, Deadline<UnpairedMessage>>();
  readonly #deadlines: Deadlines<UnpairedMessage>;

  constructor(onMissing: () => void) {
    this.#deadlines = new Deadlines(PAIRING_TIMEOUT, ({ id, isNotice }) => {
      this.#unpaired.delete(id);
      if (isNotice) onMissing();
    });
  }

  /** Gives the message, unless this is a notice. */
  receive(bytes: Buffer): Buffer | undefined {
    const id = bytes.toString('latin1', 0, ID_BYTES);
    const isNotice = bytes.length <= ID_BYTES;
    this.#deadlines.cancel(this.#unpaired.get(id));
    if (!this.#unpaired.delete(id)) this.#unpaired.set(id, this.#deadlines.start({ id, isNotice }));
    return isNotice ? undefined : bytes.subarray(ID_BYTES + FOLLOWS.length);
  }

  clear(): void {
    this.#unpaired.clear();
    this.#deadlines.clear();
  }
}
