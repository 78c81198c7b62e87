import { checkOptions } from '../../arguments.js';
import { checkSignal } from '../../async/abort.js';
import { toMilliseconds } from '../../duration.js';
import { invalid } from '../../errors.js';
import type { StreamSummary, SummaryOptions } from '../options.js';
import { locateRange, timeBaseOf } from '../read/points.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { cellMilliseconds, LEVELS, TimeGrid } from './grid.js';
import { Summary, timeOf } from './summary.js';
import { SummaryReader } from './summary-reader.js';

export function checkSummaryOptions(options: SummaryOptions): SummaryOptions & { step: number } {
  const names = ['step', 'from', 'to', 'type', 'payload', 'signal'] as const;
  const { payload = false, signal } = checkOptions(options, names, 'summarize');
  const step = toMilliseconds(options.step, 'step');
  if (!Number.isSafeInteger(step) || step < 1)
    throw invalid('step', 'a duration above 0', options.step);
  if (payload !== false && payload !== 'check') throw invalid('payload', `'check'`, payload);
  checkSignal(signal);
  return { ...options, step };
}

/** The highest level whose cells each lie within one step, or −1. */
function levelFor(stepMs: number): number {
  let level = LEVELS - 1;
  while (level >= 0 && stepMs % cellMilliseconds(level) !== 0) level--;
  return level;
}

export async function summarize(
  index: StreamIndex,
  { step, from, to, payload, signal }: SummaryOptions & { step: number },
): Promise<StreamSummary> {
  const timeBase = timeBaseOf(index);
  const grid = new TimeGrid(timeBase);
  const [header, range] = await Promise.all([index.header(), locateRange(index, from, to)]);
  const checks = payload === 'check';
  const expiry = { asks: checks && header.hasTtl, distrusts: checks };
  const level = String(header.summaries?.timeBase) === String(timeBase) ? levelFor(step) : -1;

  const summary = new Summary(grid, step);
  const before = { lt: range.gte, reverse: true, limit: 2 };
  summary.precede(from === undefined ? [] : (await index.slice(before)).reverse());
  await new SummaryReader(index, grid, expiry, signal).addTo(summary, range, level);

  let { cells, gaps } = summary;
  if ((await index.header()).trimmed !== header.trimmed) {
    // Retention may have overtaken the reading, and left a hole in it. All before that has gone too.
    const first = await index.first({});
    const start = first ? BigInt(timeOf(first)) : undefined;
    cells = cells.filter((cell) => start !== undefined && cell.step >= grid.stepOf(start, step));
    gaps = gaps.filter(([gapStart]) => start !== undefined && gapStart > Number(start) * grid.tick);
  }
  return {
    buckets: cells.map((cell) => ({
      at: (cell.step * step) / 1000,
      count: cell.count,
      bytes: cell.bytes,
      keyframes: cell.keyframes,
      first: cell.first,
      firstKeyframe: cell.firstKeyframe ?? undefined,
      withoutPayload: checks ? cell.withoutPayload : undefined,
    })),
    gaps: gaps.map(([start, end]) => ({ from: start, to: end })),
  };
}
