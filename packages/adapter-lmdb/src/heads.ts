import {
  AFTER_NUMBER,
  decodeHead,
  EMPTY,
  encodeHead,
  type Head,
  isHashed,
  NEXT_ID_KEY,
  namedKey,
  nameOf,
  numberedKey,
  plainPart,
  TAG,
} from './layout.js';
import { ofMap, type Records } from './records.js';

/** A map with more entries than this is left to the sweep when it is deleted. */
const DELETE_AT_ONCE = 256;
const KEYS_PAGE = 500;

function readHead(records: Records, name: Buffer): Head | undefined {
  const bytes = records.get(namedKey(TAG.head, name));
  return bytes && decodeHead(bytes);
}

/** Removes a key and all that belongs to it. Says how much work that was. */
function erase(records: Records, name: Buffer, { kind, id, expiresAt, count }: Head): number {
  records.remove(namedKey(TAG.head, name));
  if (isHashed(name)) records.remove(namedKey(TAG.longKey, name));
  if (expiresAt !== Infinity) records.remove(numberedKey(TAG.expiry, expiresAt, name));
  if (kind === 'map') records.removeRange(ofMap(TAG.block, id));
  if (kind === 'value') records.remove(numberedKey(TAG.value, id));
  else if (count > DELETE_AT_ONCE) records.put(numberedKey(TAG.garbage, id), EMPTY);
  else return 1 + records.removeRange(ofMap(TAG.entry, id)).length;
  return 1;
}

/** Removes the key that a record of the expiry index names. Says how much work that was. */
export function eraseExpired(records: Records, indexKey: Buffer): number {
  const name = indexKey.subarray(AFTER_NUMBER);
  const head = readHead(records, name);
  if (head) return erase(records, name, head);
  records.remove(indexKey);
  return 1;
}

/** Some of the keys with a prefix, and where the next page starts, if there is one. */
export function listKeys(records: Records, prefix: string, from: Buffer | undefined) {
  const start = namedKey(TAG.head, plainPart(prefix));
  // UTF-8 has no byte 0xff, so the last one can always be raised.
  const end = Buffer.from(start).fill((start.at(-1) ?? 0) + 1, start.length - 1);
  const page = records.read({ start: from ?? start, end }, { limit: KEYS_PAGE + 1 });
  const keys = page
    .slice(0, KEYS_PAGE)
    .filter(({ value }) => decodeHead(value).expiresAt > records.now)
    .map(({ key }) => key.subarray(1))
    .map((name) => String(isHashed(name) ? records.get(namedKey(TAG.longKey, name)) : name))
    .filter((key) => key.startsWith(prefix));
  return { keys, next: page[KEYS_PAGE]?.key };
}

/** One key's head, kept in step with the expiry index. */
export class Slot {
  readonly #records: Records;
  readonly #key: string;
  readonly #name: Buffer;
  /** It may have expired and not been swept yet. */
  #stored: Head | undefined;

  constructor(records: Records, key: string) {
    this.#records = records;
    this.#key = key;
    this.#name = nameOf(key);
    this.#stored = readHead(records, this.#name);
  }

  /** What the key holds now. */
  get head(): Head | undefined {
    return this.#stored && this.#stored.expiresAt > this.#records.now ? this.#stored : undefined;
  }

  /** Erases what the key held, and gives a head for the caller to fill and save. */
  renew(kind: Head['kind']): Head {
    this.erase();
    return { kind, id: this.#records.advance(NEXT_ID_KEY, 1), expiresAt: Infinity, count: 0 };
  }

  save(head: Head): void {
    const [records, name] = [this.#records, this.#name];
    const before = this.#stored?.expiresAt ?? Infinity;
    if (before !== head.expiresAt) {
      if (before !== Infinity) records.remove(numberedKey(TAG.expiry, before, name));
      if (head.expiresAt !== Infinity) {
        records.put(numberedKey(TAG.expiry, head.expiresAt, name), EMPTY);
      }
    }
    if (!this.#stored && isHashed(name)) {
      records.put(namedKey(TAG.longKey, name), Buffer.from(this.#key));
    }
    records.put(namedKey(TAG.head, name), encodeHead(head));
    this.#stored = head;
  }

  erase(): void {
    if (this.#stored) erase(this.#records, this.#name, this.#stored);
    this.#stored = undefined;
  }
}
