import { Redis } from 'ioredis';
import { CLIENTS } from './clients.mjs';
import { median, quantile, race } from './race.mjs';

/** Runs `work` with connections through one client, and closes them afterwards. */
export async function withClient(url, client, work) {
  const { Driver, connectBare } = CLIENTS[client];
  const admin = new Redis(url);
  const closers = [() => admin.disconnect()];
  const closing = (resource) => {
    closers.unshift(() => resource.close());
    return resource;
  };
  const context = {
    url,
    admin,
    client,
    closing,
    connectDriver: () => closing(new Driver(url)),
    connectBare: (ioredisOptions) => connectBare(url, ioredisOptions),
    driver: closing(new Driver(url)),
    bare: closing(await connectBare(url)),
    // FLUSHALL would hand the memory back to the system, and the next writer would pay to get it again.
    async wipe() {
      for await (const keys of admin.scanStream({ count: 5000 }))
        if (keys.length > 0) await admin.del(keys);
    },
  };
  try {
    await context.wipe();
    return await work(context);
  } finally {
    for (const close of closers) await close();
  }
}

const digits = (value) => Number(value.toPrecision(3)).toLocaleString('en');

/** One row of the table: Beamstore against the fastest of a case's other contestants. */
export async function compare({ name, target, ceiling, open }, context, rounds) {
  const { count, contestants } = await open(context);
  const { Beamstore: ours, ...others } = await race(contestants, rounds);
  const [peer, theirs] = Object.entries(others).sort(([, a], [, b]) => median(a) - median(b))[0];
  const ratios = ours.map((ms, round) => (ceiling ? ms / theirs[round] : theirs[round] / ms));
  const ratio = median(ratios);
  const rate = (figures) =>
    ceiling ? `${digits(median(figures))} ms` : `${digits((count * 1000) / median(figures))}/s`;
  return [
    name,
    context.client,
    rate(ours),
    `${peer}: ${rate(theirs)}`,
    `${ratio.toFixed(2)}× (${quantile(ratios, 0.25).toFixed(2)}–${quantile(ratios, 0.75).toFixed(2)})`,
    `${ceiling ? `≤ ${ceiling}` : `≥ ${target}`}×`,
    (ceiling ? ratio <= ceiling : ratio >= target) ? 'met' : '**missed**',
  ];
}
