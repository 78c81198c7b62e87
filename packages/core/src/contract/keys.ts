/**
 * The partition of a key: its first `{…}` with the braces, which is the hash tag on Redis Cluster.
 * A key without one, or whose first is empty, is a partition of its own.
 */
export function partitionOf(key: string): string {
  const open = key.indexOf('{');
  const close = open < 0 ? -1 : key.indexOf('}', open);
  return close > open + 1 ? key.slice(open, close + 1) : key;
}

// With the `u` flag, the surrogate range matches only a half that has no partner.
const RESERVED = /[%:{}\p{Cc}\ud800-\udfff]/gu;

/** Printable ASCII that is not reserved, as most text is. */
const PLAIN = /^[ -$&-9;-z|~]*$/;

/** Makes user text one segment of a key. Different texts stay different, and none holds `:{}`. */
export function escapeSegment(text: string): string {
  if (PLAIN.test(text)) return text;
  return text.replace(RESERVED, (character) => {
    const hex = character.charCodeAt(0).toString(16).toUpperCase();
    return hex.length > 2 ? `%u${hex}` : `%${hex.padStart(2, '0')}`;
  });
}

/** The text that `escapeSegment` made a segment from. */
export function unescapeSegment(segment: string): string {
  return segment.replace(/%(?:u([\dA-F]{4})|([\dA-F]{2}))/g, (_, wide, narrow) =>
    String.fromCharCode(Number.parseInt(wide ?? narrow, 16)),
  );
}

/** A user's prefix as it starts keys. Its colons stay as they are. */
export const escapePrefix = (prefix: string) => prefix.split(':').map(escapeSegment).join(':');

/** The start of every key in a partition. */
export function partitionPrefix(prefix: string, partition: string): string {
  return `${escapePrefix(prefix)}:{${escapeSegment(partition)}}:`;
}
