import { nalUnits } from '../fields/nal-units.js';
import type { Framer, FramerContext, LivePacket } from './framer.js';
import type { Pes } from './pes.js';
import { TICKS_PER_SECOND, ticksBetween } from './timeline.js';

/** What a NAL unit means for where decoding can start. */
type Role = 'delimiter' | 'sequence' | 'parameters' | 'recovery' | 'key' | 'slice' | 'other';
type RoleReader = (unit: Buffer) => Role;

const RECOVERY_POINT = 6;

export const h264Role: RoleReader = (unit) => {
  const type = unit.readUInt8(0) & 31;
  if (type >= 1 && type <= 5) return type === 5 ? 'key' : 'slice';
  if (type === 6 && unit[1] === RECOVERY_POINT) return 'recovery';
  return ({ 7: 'sequence', 8: 'parameters', 9: 'delimiter' } as const)[type] ?? 'other';
};

export const hevcRole: RoleReader = (unit) => {
  const type = (unit.readUInt8(0) >> 1) & 63;
  if (type < 32) return type >= 16 && type <= 23 ? 'key' : 'slice';
  const roles = { 32: 'parameters', 33: 'sequence', 34: 'parameters', 35: 'delimiter' } as const;
  return roles[type as keyof typeof roles] ?? 'other';
};

const START_CODE = Buffer.from([0, 0, 0, 1]);
const joined = (units: readonly Buffer[]) => units.flatMap((unit) => [START_CODE, unit]);

/** A longer wait for the next picture is taken for a gap in the stream. */
const MAX_DURATION = TICKS_PER_SECOND;

/** H.264 or HEVC. It starts at a keyframe, and after a loss starts again at the next. */
export class PictureFramer implements Framer {
  readonly #context: FramerContext;
  readonly #roleOf: RoleReader;
  #parameterSets: Buffer[] | undefined;
  /** The time of the keyframe that this unbroken run of pictures began with. */
  #runStart: number | undefined;
  #duration: number | undefined;

  constructor(context: FramerContext, roleOf: RoleReader) {
    this.#context = context;
    this.#roleOf = roleOf;
  }

  *read(pes: Pes): Generator<LivePacket> {
    const { clock, label, warn } = this.#context;
    if (!pes.isWhole) warn(`A picture of track ${label} was left out: its end did not arrive.`);
    if (pes.followsLoss && this.#runStart !== undefined) {
      warn(`Track ${label} lost data on its way here. It goes on from its next keyframe.`);
      this.#runStart = undefined;
    }
    if (!pes.times || !pes.isWhole) return;

    const { pts, dts } = clock(pes.times);
    const step = pes.next ? ticksBetween(pes.times.dts, pes.next.dts) : 0;
    if (step > 0 && step <= MAX_DURATION) this.#duration = step;
    const keyframe = this.#asKeyframe(pes);
    if (keyframe) this.#runStart ??= pts;
    // The leading pictures of an open GOP refer to the GOP before, which did not arrive.
    if (pts < (this.#runStart ?? Infinity)) return;
    const flags = { KEY: keyframe !== undefined };
    yield { pts, dts, duration: this.#duration, flags, data: keyframe ?? pes.data };
  }

  /** Any keyframe may become a window's first, so each is given the parameter sets if it lacks them. */
  #asKeyframe({ data, isRandomAccess }: Pes): Buffer | undefined {
    const units = [...nalUnits(data)];
    const roles = units.map(this.#roleOf);
    if (roles.includes('sequence')) {
      this.#parameterSets = units.filter((_, at) => /sequence|parameters/.test(roles[at] ?? ''));
      const isKey = roles.includes('key') || roles.includes('recovery') || isRandomAccess;
      return isKey ? data : undefined;
    }
    if (!roles.includes('key') || !this.#parameterSets) return undefined;
    const place = roles[0] === 'delimiter' ? 1 : 0;
    return Buffer.concat(joined(units.toSpliced(place, 0, ...this.#parameterSets)));
  }
}
