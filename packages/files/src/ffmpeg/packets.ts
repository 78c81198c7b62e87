import { BeamstoreError, type Packet } from '@beamstore/core';
import type { AvPacket } from './shapes.js';
import {
  fromFlags,
  fromSideData,
  fromTimestamp,
  stated,
  toFlags,
  toSideData,
  toTimestamp,
} from './values.js';

/** A copy of a node-av packet, with its side data, as the store takes it. */
export function fromPacket(source: AvPacket): Packet & { data: Buffer } {
  return stated({
    type: 'Packet',
    stream_index: source.streamIndex,
    pts: fromTimestamp(source.pts),
    dts: fromTimestamp(source.dts),
    duration: fromTimestamp(source.duration) || undefined,
    pos: source.pos < 0n ? undefined : fromTimestamp(source.pos),
    flags: { KEY: false, ...fromFlags('AV_PKT_FLAG_', source.flags) },
    side_data: fromSideData('AV_PKT_DATA_', (type) => source.getSideData(type)),
    data: Buffer.from(source.data ?? []),
  });
}

/** Makes a node-av packet, new or used, a copy of a stored one, and gives it. It stays yours to free. */
export function toPacket<T extends AvPacket>(packet: Packet, target: T): T {
  const { data, size, pts } = packet;
  if (!data) {
    throw new BeamstoreError('PAYLOAD_MISSING', `The packet at pts ${pts} has no payload to copy.`);
  }
  target.free();
  target.alloc();
  // Setting the payload resets the other fields.
  target.data = Buffer.from(data.buffer, data.byteOffset, data.length).subarray(0, size);
  target.streamIndex = packet.stream_index ?? 0;
  target.pts = toTimestamp(pts);
  target.dts = toTimestamp(packet.dts);
  target.duration = toTimestamp(packet.duration, 0n);
  target.pos = toTimestamp(packet.pos, -1n);
  target.flags = toFlags('AV_PKT_FLAG_', packet.flags);
  toSideData('AV_PKT_DATA_', packet.side_data, (type, bytes) => target.addSideData(type, bytes));
  return target;
}
