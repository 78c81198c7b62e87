import { fieldOf } from '../stream-index/field.js';
import type { IndexHeader } from '../stream-index/header.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { unwrap } from '../timestamps.js';
import type { CheckedElement } from './check-element.js';

/** An element on its stream's timeline, with the field that it is filed under. */
export interface PlacedElement {
  element: CheckedElement;
  field: Buffer;
  time: bigint;
}

function onTimeline(
  index: StreamIndex,
  header: IndexHeader,
  element: CheckedElement,
): CheckedElement {
  const stream = index.item.streams[index.stream];
  if (!stream?.wrapBits || element.type !== 'Packet') return element;
  const near = header.lastTime ?? stream.start ?? BigInt(element.pts ?? element.dts ?? 0);
  const [pts = null, dts = null] = [element.pts, element.dts].map((time) =>
    time === null ? null : unwrap(time, stream.wrapBits, near),
  );
  return { ...element, pts, dts };
}

/** Finds where elements go in an index, and brings the times in `header` up to date. */
export function placeElements(
  index: StreamIndex,
  header: IndexHeader,
  elements: readonly CheckedElement[],
): PlacedElement[] {
  const unique = () => header.serial++;
  return elements.map((given) => {
    const element = onTimeline(index, header, given);
    const time = BigInt(element.pts ?? element.dts ?? header.lastTime ?? 0);
    header.lastTime = time;
    if (element.isKeyframe) header.hasKeyframes = true;
    if (header.maxTime === null || time > header.maxTime) header.maxTime = time;
    return { element, field: fieldOf(element, time, element.tie ?? 0, unique), time };
  });
}
