// SMPTE timecode: a label for each picture, such as 10:00:05:12.

/** How pictures are labelled. */
export interface TimecodeScale {
  /** Labels in a second: 30 for 29.97 pictures. */
  perSecond: number;
  /** Whether some are skipped each minute, to keep up with the time of day. Written with a `;`. */
  isDropFrame: boolean;
}

const PATTERN = /^(\d{1,2})[:;]([0-5]\d)[:;]([0-5]\d)([:;.])(\d{2,3})$/;

export const isTimecode = (text: unknown): text is string =>
  typeof text === 'string' && PATTERN.test(text);

/** The scale of an item whose first picture has this timecode. */
export function scaleOf(timecode: string, rate: number): TimecodeScale {
  const perSecond = Math.max(Math.round(rate), 1);
  return { perSecond, isDropFrame: PATTERN.exec(timecode)?.[4] !== ':' && perSecond % 30 === 0 };
}

/** The labels that are skipped at the start of every minute but each tenth. */
const droppedBy = ({ perSecond, isDropFrame }: TimecodeScale) => (isDropFrame ? perSecond / 15 : 0);

function framesBefore(minutes: number, scale: TimecodeScale): number {
  return minutes * 60 * scale.perSecond - droppedBy(scale) * (minutes - Math.floor(minutes / 10));
}

export const framesPerDay = (scale: TimecodeScale): number => framesBefore(24 * 60, scale);

/** The pictures since midnight; `undefined` for a label that no picture has. */
export function toFrames(timecode: string, scale: TimecodeScale): number | undefined {
  const [, hours = 99, minutes = 0, seconds = 0, , frames = 0] =
    PATTERN.exec(timecode)?.map(Number) ?? [];
  const isDropped = minutes % 10 !== 0 && seconds === 0 && frames < droppedBy(scale);
  if (hours > 23 || frames >= scale.perSecond || isDropped) return undefined;
  return framesBefore(hours * 60 + minutes, scale) + seconds * scale.perSecond + frames;
}

/** The label of a picture. It starts again at midnight. */
export function toTimecode(frames: number, scale: TimecodeScale): string {
  const day = framesPerDay(scale);
  const count = ((frames % day) + day) % day;
  const tens = Math.floor(count / framesBefore(10, scale));
  const rest = count - framesBefore(10 * tens, scale);
  const minutes =
    10 * tens + Math.floor(Math.max(rest - droppedBy(scale), 0) / framesBefore(1, scale));
  const inMinute = count - framesBefore(minutes, scale);
  const [hh, mm, ss, ff] = [
    minutes / 60,
    minutes % 60,
    inMinute / scale.perSecond,
    inMinute % scale.perSecond,
  ].map((part) => String(Math.floor(part)).padStart(2, '0'));
  return `${hh}:${mm}:${ss}${scale.isDropFrame ? ';' : ':'}${ff}`;
}
