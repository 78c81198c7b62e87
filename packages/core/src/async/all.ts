/** `Promise.all`, without its cost for the usual list of one. */
export function all<T>(promises: readonly Promise<T>[]): Promise<T[]> {
  const [only] = promises;
  return only && promises.length === 1 ? only.then((value) => [value]) : Promise.all(promises);
}
