/** Makes a checksum that takes the high bit first and has no final inversion. */
function crc(width: 8 | 16 | 32, polynomial: number, initial = 0): (bytes: Uint8Array) => number {
  // The register is kept in the top bits of 32, so that one loop serves every width.
  const spare = 32 - width;
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte << 24;
    for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value < 0 ? polynomial << spare : 0);
    return value;
  });
  return (bytes) => {
    let value = initial;
    for (const byte of bytes) value = (value << 8) ^ (table[(value >>> 24) ^ byte] ?? 0);
    return value >>> spare;
  };
}

export const flacHeaderCrc = crc(8, 0x07);
export const flacFrameCrc = crc(16, 0x8005);
export const oggPageCrc = crc(32, 0x04c11db7);
export const mpegSectionCrc = crc(32, 0x04c11db7, -1);

/** FLAC's 16-bit polynomial again, but taking the low bit first. */
export function lameTagCrc(bytes: Uint8Array): number {
  let value = 0;
  for (const byte of bytes) {
    value ^= byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xa001 : 0);
  }
  return value;
}
