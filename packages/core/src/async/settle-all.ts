/** Like `Promise.all`, but nothing is still running when it fails. */
export async function settleAll<T>(work: readonly Promise<T>[]): Promise<T[]> {
  if (work.length > 1) await Promise.allSettled(work);
  return Promise.all(work);
}
