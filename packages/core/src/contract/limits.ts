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
  /** Bytes in the value of a map's entry. */
  entryBytes: MIB,
  /** Bytes in a message. */
  messageBytes: MIB,
  /** Guards plus writes in one commit. */
  commitSteps: 100_000,
});
