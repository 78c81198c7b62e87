/** @import { Bucket, StreamTimeline } from '../views.js' */
import { html, svg } from './dom.js';
import { counted, formatRate } from './units.js';

/** A lane's own units. It is stretched to fit. */
const [WIDTH, HEIGHT] = [1000, 100];
const BARS_TOP = 22;

/** @param {Bucket[]} buckets @param {Exclude<keyof Bucket, 'at'>} field */
export const sumOf = (buckets, field) => buckets.reduce((sum, bucket) => sum + bucket[field], 0);

/** @param {StreamTimeline} stream @param {number} step */
function factsOf({ kind, type, count, buckets, gaps }, step) {
  const [keyframes, expired] = [sumOf(buckets, 'keyframes'), sumOf(buckets, 'expired')];
  const [start, end] = [buckets[0]?.at ?? 0, (buckets.at(-1)?.at ?? 0) + step];
  const filled = gaps.reduce(
    (rest, { from, to }) => rest - Math.max(Math.min(to, end) - Math.max(from, start), 0),
    end - start,
  );
  return [
    buckets.length > 0 && formatRate(sumOf(buckets, 'bytes'), Math.max(filled, step)),
    counted(count, type.toLowerCase()),
    kind === 'video' && keyframes > 0 && counted(keyframes, 'keyframe'),
    gaps.length > 0 && counted(gaps.length, 'gap'),
    expired > 0 && `${expired.toLocaleString('en')} expired`,
  ].filter(Boolean);
}

/**
 * One stream's heading and chart.
 * @param {StreamTimeline} stream
 * @param {{ start: number, end: number, step: number }} scale
 */
export function drawLane(stream, { start, end, step }) {
  const { index, kind, details, buckets, gaps } = stream;
  const x = (/** @type {number} */ time) => ((time - start) / (end - start || 1)) * WIDTH;
  /** @type {(from: number, to: number, top: number) => string} */
  const box = (from, to, top) => `M${x(from)} ${top}H${x(to)}V${HEIGHT}H${x(from)}Z`;
  /** @type {(name: string, shapes: string[]) => SVGElement[]} */
  const layer = (name, shapes) =>
    shapes.length > 0 ? [svg('path', { class: name, d: shapes.join('') })] : [];

  const peak = Math.max(1, ...buckets.map(({ bytes }) => bytes));
  const bar = (/** @type {Bucket} */ { at, bytes }) =>
    box(at, at + step * 0.8, Math.min(HEIGHT - (bytes / peak) * (HEIGHT - BARS_TOP), HEIGHT - 3));
  const expired = buckets.filter((bucket) => bucket.expired > 0);
  const stored = buckets.filter((bucket) => bucket.expired === 0);
  // Nearly all packets of sound are keyframes, which says nothing.
  const keyframes = kind === 'video' ? buckets.filter((bucket) => bucket.keyframes > 0) : [];

  const facts = factsOf(stream, step).join(' · ');
  const chart = svg(
    'svg',
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, preserveAspectRatio: 'none', 'aria-hidden': 'true' },
    ...layer(
      'gap',
      gaps.map(({ from, to }) => box(from, to, 0)),
    ),
    ...layer(
      'lapse',
      expired.map(({ at }) => box(at, at + step, 0)),
    ),
    ...layer('expired', expired.map(bar)),
    ...layer('rate', stored.map(bar)),
    ...layer(
      'keyframe',
      keyframes.map(({ at }) => `M${x(at + step * 0.4)} 10v0.01`),
    ),
  );
  const heading = html(
    'p',
    {},
    html('b', {}, `${kind} ${index}`),
    html('span', { class: 'details' }, details),
    html('span', { class: 'facts' }, facts),
  );
  const lane = html('div', { class: 'lane', 'data-kind': kind }, heading);
  if (buckets.length + gaps.length > 0) lane.append(chart);
  return lane;
}
