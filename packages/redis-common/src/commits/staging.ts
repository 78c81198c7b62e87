import { randomBytes } from 'node:crypto';
import { isTagged } from '../topology/slots.js';

// Lua copies and hashes every byte that it is given. docs/redis.md has the measurements.
const MIN_STAGED_BYTES = 16 * 1024;
const MIN_LIFETIME = 60_000;
const MAX_LIFETIME = 3_600_000;

/** Names the short-lived keys where a commit's large values wait for its script. */
export class Staging {
  /** Milliseconds until a staged value goes by itself, should the script never run. */
  readonly lifetime: string;
  readonly #clustered: boolean;
  readonly #id = randomBytes(9).toString('base64url');
  #count = 0;

  constructor(clustered: boolean, timeout: number) {
    this.#clustered = clustered;
    this.lifetime = String(Math.min(Math.max(timeout, MIN_LIFETIME), MAX_LIFETIME));
  }

  /** Where to stage a value for this key, or `undefined` if it should go through the script. */
  keyFor(key: string, value: Buffer): Buffer | undefined {
    if (value.length < MIN_STAGED_BYTES) return undefined;
    // A suffix would move a key that has no tag to another slot.
    if (this.#clustered && !isTagged(key)) return undefined;
    const name = Buffer.from(`${key}.${this.#id}${(this.#count++).toString(36)}`);
    // FF is never valid UTF-8, so this is nobody's key and `keys` passes over it.
    name[Buffer.byteLength(key)] = 0xff;
    return name;
  }
}
