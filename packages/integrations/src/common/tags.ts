/** The tags of an entry, or a function that gives them for a call. */
export type Tags<Args extends unknown[]> =
  readonly string[] | ((...args: Args) => readonly string[]);

export function tagsFor<Args extends unknown[]>(tags: Tags<Args> | undefined, ...args: Args) {
  return typeof tags === 'function' ? tags(...args) : (tags ?? []);
}
