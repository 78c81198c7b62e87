// Mediabunny writes MPEG-TS with its tables once and no PCR, so a receiver could neither pace it nor
// join it. This adds both between its transport packets.

import { mpegSectionCrc } from '../crc.js';
import { timesIn } from '../live/pes.js';
import { TICKS_PER_SECOND, ticksBetween } from '../live/timeline.js';

type WriteBytes = (packet: Uint8Array, position: number) => void;

const CLOCK_PID = 0x1ff0;

/** The standard asks for a PCR every 100 ms, and broadcasters for the tables every 500. */
const CLOCK_STEP = 0.08 * TICKS_PER_SECOND;
const STEPS_BETWEEN_TABLES = 5;

/** How long before its decode time a packet arrives. FFmpeg's, too. */
const LEAD = 0.7 * TICKS_PER_SECOND;

/** A track this far behind the others has ended, and a gap this long is not filled with PCRs. */
const LONG = 10 * TICKS_PER_SECOND;

const payloadOf = (packet: Buffer) =>
  packet.subarray(packet.readUInt8(3) & 0x20 ? 5 + packet.readUInt8(4) : 4);

function clockPacket(ticks: number, isJump: boolean): Buffer {
  const packet = Buffer.alloc(188, 0xff);
  packet.set([0x47, CLOCK_PID >> 8, CLOCK_PID & 0xff, 0x20, 183, isJump ? 0x90 : 0x10]);
  packet.writeUIntBE((ticks % 2 ** 33) * 2 ** 15 + 0x7e00, 6, 6);
  return packet;
}

/** Says in the program map where the clock is. `false` if the map goes on in another packet. */
function announceClock(packet: Buffer): boolean {
  const section = payloadOf(packet).subarray(1);
  const end = 3 + (section.readUInt16BE(1) & 0xfff);
  if (end > section.length) return false;
  section.writeUInt16BE(0xe000 | CLOCK_PID, 8);
  section.writeUInt32BE(mpegSectionCrc(section.subarray(0, end - 4)), end - 4);
  return true;
}

/** Gives a function that takes the muxer's packets in turn, and writes them with ours. */
export function withProgramClock(write: WriteBytes): (packet: Uint8Array) => void {
  const tables: Buffer[] = [];
  const decodeTimes = new Map<number, number>();
  let hasClock = false;
  let position = 0;
  let clock = -Infinity;
  let newest: number | undefined;
  let steps = 0;

  function put(packet: Buffer): void {
    write(packet, position);
    position += packet.length;
  }

  function repeatTables(): void {
    for (const table of tables) {
      const copy = Buffer.from(table);
      const counter = (steps / STEPS_BETWEEN_TABLES) & 15;
      copy.writeUInt8((copy.readUInt8(3) & 0xf0) | counter, 3);
      put(copy);
    }
  }

  function advance(pid: number, dts: number): void {
    const time = newest === undefined ? dts : newest + ticksBetween(newest, dts);
    const latest = Math.max(newest ?? time, time);
    newest = latest;
    decodeTimes.set(pid, time);
    const running = [...decodeTimes.values()].filter((other) => latest - other < LONG);
    const now = Math.max(Math.min(...running) - LEAD, 0);
    while (clock + CLOCK_STEP <= now) {
      const isJump = now - clock > LONG;
      clock = isJump ? now : clock + CLOCK_STEP;
      if (++steps % STEPS_BETWEEN_TABLES === 0) repeatTables();
      put(clockPacket(clock, isJump));
    }
  }

  return ({ buffer, byteOffset, length }) => {
    const packet = Buffer.from(buffer, byteOffset, length);
    // The association table comes first, and then the map.
    if (tables.length < 2) {
      if (tables.push(packet) === 2) hasClock = announceClock(packet);
    } else if (hasClock && packet.readUInt8(1) & 0x40) {
      const times = timesIn(payloadOf(packet));
      if (times) advance(packet.readUInt16BE(1) & 0x1fff, times.dts);
    }
    put(packet);
  };
}
