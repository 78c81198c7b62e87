// How Redis Cluster spreads keys: by the CRC-16/XMODEM of the hash tag, or else of the whole key.

import { partitionOf } from '@beamstore/core/adapter';

export const SLOT_COUNT = 16384;

const TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1;
  return crc;
});

const step = (crc: number, byte: number) =>
  ((crc << 8) & 0xffff) ^ (TABLE[(crc >> 8) ^ byte] as number);

function crcOf(text: string): number {
  let crc = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) return Buffer.from(text).reduce(step, 0);
    crc = step(crc, code);
  }
  return crc;
}

/** Whether a key has a hash tag, and so keeps its slot whatever is added to it. */
export const isTagged = (key: string) => partitionOf(`${key}.`) !== `${key}.`;

export function slotOf(key: string): number {
  return crcOf(isTagged(key) ? partitionOf(key).slice(1, -1) : key) % SLOT_COUNT;
}

/**
 * A name that starts with the key and is in its slot. It is not UTF-8, so it is nobody's key.
 * `label`, which is ASCII without braces, tells several of them apart.
 */
export function neighbourOf(key: string, label = ''): Buffer {
  const mark = Buffer.from(`\xff${label}`, 'latin1');
  const named = (...bytes: number[]) =>
    Buffer.concat([Buffer.from(key), mark, Buffer.of(...bytes)]);
  if (isTagged(key)) return named();
  const crc = crcOf(key);
  const start = mark.reduce(step, crc);
  // Three bytes from 80 to FF, so no braces, reach every slot.
  for (let n = 0; ; n++) {
    const [a, b, c] = [0x80 | (n >> 14), 0x80 | ((n >> 7) & 0x7f), 0x80 | (n & 0x7f)];
    if ((step(step(step(start, a), b), c) ^ crc) % SLOT_COUNT === 0) return named(a, b, c);
  }
}
