const KIB = 1024;
const MIB = 1024 * KIB;

/** The contract's limits. Every adapter takes this much, and refuses more with `LIMIT_EXCEEDED`. */
export const LIMITS = Object.freeze({
  /** UTF-8 bytes in a key or a channel's name. */
  keyBytes: 64 * KIB,
  /** Bytes in a value. */
  valueBytes: 512 * MIB,
  /** Bytes in the field of a map's entry, or in a bound. */
  fieldBytes: KIB,
  /** Bytes in the value of a map's or a queue's entry. */
  entryBytes: MIB,
  /** Bytes in a message. */
  messageBytes: MIB,
  /** Guards plus writes in one commit. */
  commitSteps: 100_000,
  /** Entries in one write to a queue, or one read from it. */
  queueBatch: 1000,
  /** UTF-8 bytes in the name of a queue's group. */
  groupBytes: 256,
  /** The longest hold on a queue's entry: 366 days. */
  holdMilliseconds: 366 * 86_400_000,
});
