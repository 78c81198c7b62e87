/** A field of a map in a reply, which is a flat list or an object, by client and protocol. */
export function fieldOf(reply: unknown, name: string): string | undefined {
  const words = (Array.isArray(reply) ? reply : Object.entries(Object(reply)).flat()).map(String);
  const at = words.findIndex((word, index) => index % 2 === 0 && word === name);
  return at < 0 ? undefined : words[at + 1];
}
