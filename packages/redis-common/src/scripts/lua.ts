// Scripts go whole, by EVAL. With EVALSHA, a script that the server has forgotten would have to be
// sent again behind later commands, which breaks their order.

/** Drops the comments and indentation, which the server would otherwise hash on every call. */
export const compact = (source: string) =>
  source
    .replace(/--.*/g, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([=,+<>(){}]|~=) ?/g, '$1')
    .trim();

/** A TTL as the scripts take it. */
export const ttlArgument = (ttl: number): string => (ttl === Infinity ? '' : String(ttl));
