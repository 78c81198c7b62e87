const WARM_UP = 2;

export const times = (length, make) => Array.from({ length }, (_, nth) => make(nth));

export function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.round((sorted.length - 1) * share)];
}

export const median = (values) => quantile(values, 0.5);

/** Runs `work(nth)` for each nth below `total`, with `callers` of them under way at a time. */
export async function inParallel(callers, total, work, keep = (result) => result) {
  const results = new Array(total);
  let next = 0;
  const caller = async () => {
    for (let nth = next++; nth < total; nth = next++) results[nth] = keep(await work(nth), nth);
  };
  await Promise.all(times(callers, caller));
  return results;
}

/**
 * Gives each contestant's milliseconds in each round. They take turns, and who goes first rotates.
 * Only `run` is timed; `check` gets its result. One with `score` reports a figure of its own.
 */
export async function race(contestants, rounds) {
  const names = Object.keys(contestants);
  const figures = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < WARM_UP + rounds; round++) {
    for (const turn of names.keys()) {
      const name = names[(round + turn) % names.length];
      const { prepare, run, check, score, isBulky } = contestants[name];
      await prepare?.(round);
      // Otherwise one would pay to collect the other's payloads. It is not done for the rest, as it
      // also throws compiled code away, and a short run then times the compiler.
      if (isBulky) globalThis.gc();
      const started = performance.now();
      const result = await run(round);
      const elapsed = performance.now() - started;
      await check(result, round);
      if (round >= WARM_UP) figures[name].push(score?.(result) ?? elapsed);
    }
  }
  return figures;
}
