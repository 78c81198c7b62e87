import { BeamstoreError } from '@beamstore/core';
import { mpegSectionCrc } from '../crc.js';
import { type ProgramTrack, programTracks } from '../import/probe/mpeg-ts-tables.js';
import type { TransportPacket } from './transport.js';

const ASSOCIATION_PID = 0;
const ASSOCIATION_TABLE = 0;
const PROGRAM_MAP = 2;
const CRC_BYTES = 4;

/** Follows the tables that say which tracks there are. A sender repeats them all the time. */
export class ProgramTables {
  readonly #label: string;
  #mapPid: number | undefined;
  readonly #unfinished = new Map<number, Buffer>();

  constructor(label: string) {
    this.#label = label;
  }

  owns(pid: number): boolean {
    return pid === ASSOCIATION_PID || pid === this.#mapPid;
  }

  /** Gives the tracks when this packet completes a program map. */
  read(packet: TransportPacket): ProgramTrack[] | undefined {
    const section = this.#sectionEndingIn(packet);
    if (section?.[0] === PROGRAM_MAP && section.length >= 12) return programTracks(section);
    if (section?.[0] === ASSOCIATION_TABLE) this.#associate(section);
    return undefined;
  }

  /** Without its checksum. One that is damaged is passed over, since it will come again. */
  #sectionEndingIn({ pid, starts, payload }: TransportPacket): Buffer | undefined {
    const earlier = this.#unfinished.get(pid);
    this.#unfinished.delete(pid);
    const bytes = starts
      ? payload.subarray(1 + (payload[0] ?? 0))
      : earlier && Buffer.concat([earlier, payload]);
    if (!bytes) return undefined;
    const length = bytes.length < 3 ? Infinity : 3 + (bytes.readUInt16BE(1) & 0xfff);
    if (bytes.length < length) {
      this.#unfinished.set(pid, bytes);
      return undefined;
    }
    const isSound = mpegSectionCrc(bytes.subarray(0, length)) === 0;
    return isSound ? bytes.subarray(0, length - CRC_BYTES) : undefined;
  }

  #associate(table: Buffer): void {
    const maps: number[] = [];
    for (let at = 8; at + 4 <= table.length; at += 4) {
      // Program 0 describes the network.
      if (table.readUInt16BE(at) !== 0) maps.push(table.readUInt16BE(at + 2) & 0x1fff);
    }
    if (maps.length > 1) {
      throw new BeamstoreError(
        'UNSUPPORTED_CONTAINER',
        `There are ${maps.length} programs in ${this.#label}. Pick one with FFmpeg's "-map 0:p:<id>".`,
      );
    }
    this.#mapPid = maps[0];
  }
}
