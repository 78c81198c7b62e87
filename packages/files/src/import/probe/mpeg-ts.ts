import { mpegSectionCrc } from '../../crc.js';
import { parsePacket, type TransportPacket } from '../../live/transport.js';
import type { Edit } from '../edits.js';
import type { SourceFile } from '../source-file.js';
import { type ProgramTrack, programTracks, serviceTags } from './mpeg-ts-tables.js';
import type { ProbeResult } from './probe.js';

const PACKET_BYTES = 188;
const PACKETS_AT_ONCE = 4096;
const SYNC = 0x47;
const NULL_PID = 0x1fff;
const [PROGRAM_MAP, SERVICES] = [0x02, 0x42];

/** Packets are bare, followed by error correction, or preceded by a time of arrival. */
async function layoutOf(file: SourceFile) {
  const start = await file.peek(0, 256);
  if (start[0] === SYNC && start[188] === SYNC) return { offset: 0, stride: 188 };
  if (start[0] === SYNC && start[204] === SYNC) return { offset: 0, stride: 204 };
  return { offset: 4, stride: 192 };
}

/** What has come under one packet identifier. */
class PidTotals {
  /** Bytes of media, without the headers of PES packets. */
  bytes = 0;
  losses = 0;
  /** The positions of transport packets whose PES packet is not whole. */
  readonly broken: number[] = [];
  /** The start of its first table. */
  section: Buffer | undefined;
  #last: TransportPacket | undefined;
  #pes: { positions: number[]; left: number; isBroken: boolean } | undefined;

  add(packet: TransportPacket, position: number): void {
    const { payload, counter, starts } = packet;
    const last = this.#last;
    if (payload.length === 0 || (counter === last?.counter && payload.equals(last.payload))) return;
    if (last && !packet.isRestart && counter !== ((last.counter + 1) & 15)) {
      // Files that were joined start their counters again, between two PES packets.
      if (!starts || counter !== 0 || !this.showsEnd) this.losses++;
      this.interrupt();
    }
    this.#last = packet;
    let header = 0;
    if (starts && payload.length >= 9 && payload.readUIntBE(0, 3) === 1) {
      const stated = payload.readUInt16BE(4);
      this.#pes = { positions: [], left: stated ? stated + 6 : Infinity, isBroken: false };
      header = 9 + payload.readUInt8(8);
    }
    const pes = this.#pes;
    if (pes) {
      (pes.isBroken ? this.broken : pes.positions).push(position);
      this.bytes += Math.max(Math.min(payload.length, pes.left) - header, 0);
      pes.left -= payload.length;
    } else if (starts && !this.table) {
      this.section = payload.subarray(1 + (payload[0] ?? 0));
    } else if (this.section && !this.table) {
      this.section = Buffer.concat([this.section, payload]);
    }
  }

  /** Its first whole table, without the checksum. */
  get table(): Buffer | undefined {
    const { section } = this;
    const length =
      section && section.length >= 3 ? 3 + (section.readUInt16BE(1) & 0xfff) : Infinity;
    if (!section || section.length < length) return undefined;
    return mpegSectionCrc(section.subarray(0, length))
      ? undefined
      : section.subarray(0, length - 4);
  }

  /** Whether the latest PES packet is seen to be whole. A picture states no length, but is padded. */
  get showsEnd(): boolean {
    const left = this.#pes?.left ?? 0;
    return left === Infinity ? Boolean(this.#last?.isPadded) : left <= 0;
  }

  /** Notes that bytes are missing here. Whatever comes before the next PES packet is of no use. */
  interrupt(isWhole = this.showsEnd): void {
    if (!this.#pes) return;
    if (!isWhole) for (const position of this.#pes.positions) this.broken.push(position);
    this.#pes = { ...this.#pes, positions: [], isBroken: true };
  }
}

/** Reads the header of every transport packet. */
async function walk(file: SourceFile, offset: number, stride: number) {
  const pids = new Map<number, PidTotals>();
  const edits: Edit[] = [];
  let latest: PidTotals | undefined;
  const startsRun = async (at: number) => {
    const bytes = await file.peek(at, 3 * stride + 1);
    return [1, 2, 3].every((nth) => (bytes[nth * stride] ?? SYNC) === SYNC);
  };
  let at = 0;
  while (at + stride <= file.size) {
    const bytes = await file.read(at, PACKETS_AT_ONCE * stride);
    let from = offset;
    for (; from - offset + stride <= bytes.length && bytes[from] === SYNC; from += stride) {
      const packet = parsePacket(bytes.subarray(from, from + PACKET_BYTES));
      if (packet.pid !== NULL_PID) {
        latest = pids.get(packet.pid) ?? new PidTotals();
        pids.set(packet.pid, latest);
        latest.add(packet, at);
      }
      at += stride;
    }
    if (from - offset + stride > bytes.length) continue;
    const found = await file.find(Buffer.of(SYNC), at + offset + 1, startsRun);
    const end = found === undefined ? file.size : found - offset;
    file.damage.unreadable(at, end);
    edits.push({ start: at, end });
    // The damage began inside the packet before.
    for (const totals of pids.values()) totals.interrupt(totals !== latest && totals.showsEnd);
    at = end;
  }
  if (at < file.size) {
    file.damage.cutShort('it ends inside a transport packet');
    edits.push({ start: at, end: file.size });
  }
  return { pids, edits, latest };
}

/** Probes MPEG-TS. */
export async function probeMpegTs(file: SourceFile): Promise<ProbeResult> {
  const { offset, stride } = await layoutOf(file);
  const { pids, edits, latest } = await walk(file, offset, stride);
  const tables = Array.from(pids.values(), ({ table }) => table);
  const map = tables.find((table) => table?.[0] === PROGRAM_MAP);
  if (!map) throw file.damage.beyondSalvage('it has no list of tracks (program map)');
  const { isSalvage, isCutShort } = file.damage;
  const warnings: string[] = [];

  const tracks = programTracks(map).map((track, number): ProgramTrack => {
    const totals = pids.get(track.pid) ?? new PidTotals();
    pids.delete(track.pid);
    if (totals.losses > 0) {
      const outcome = isSalvage ? 'were left out' : 'are stored as they are';
      warnings.push(
        `Track ${number} lacks data in ${totals.losses} places. The packets there ${outcome}.`,
      );
    }
    if (track.kind === 'video' && !totals.showsEnd && (isCutShort || totals === latest)) {
      totals.interrupt();
      const outcome = isSalvage ? 'was left out' : 'is stored as it is';
      warnings.push(`The last picture of track ${number} may be cut short, and ${outcome}.`);
    }
    for (const start of isSalvage ? totals.broken : []) edits.push({ start, end: start + stride });
    return { ...track, holds: { bytes: totals.bytes } };
  });
  const needsFfmpeg = [...pids]
    .filter(([, { bytes }]) => bytes > 0)
    .map(([pid]) => `the track with PID ${pid}, which the first program map lacks,`);
  const services = tables.find((table) => table?.[0] === SERVICES);
  return { tracks, warnings, needsFfmpeg, edits, metadata: services ? serviceTags(services) : {} };
}
