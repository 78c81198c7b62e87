// Signed integers as bytes that sort as the integers do. The first byte holds the sign and the
// length: 0x80 + n before n bytes of a value from zero up, 0x7f − n before n bytes of one below.

/** Writes `value` at an offset, and gives the offset after it. A number must be a safe integer. */
export function writeInteger(bytes: Uint8Array, at: number, value: bigint | number): number {
  const flip = value < 0 ? 0xff : 0;
  const small = Number(value);
  let length = 0;
  if (Number.isSafeInteger(small)) {
    let rest = flip ? -small - 1 : small;
    for (let limit = 1; rest >= limit; limit *= 256) length++;
    for (let nth = length; nth > 0; nth--, rest = Math.floor(rest / 256))
      bytes[at + nth] = (rest % 256) ^ flip;
  } else {
    let rest = flip ? ~BigInt(value) : BigInt(value);
    length = Math.ceil(rest.toString(16).length / 2);
    for (let nth = length; nth > 0; nth--, rest >>= 8n)
      bytes[at + nth] = Number(rest & 0xffn) ^ flip;
  }
  bytes[at] = (0x80 + length) ^ flip;
  return at + 1 + length;
}

/** The longest integer that its first byte can tell the length of. */
const scratch = Buffer.alloc(128);

export function encodeInteger(value: bigint | number): Buffer {
  return copyOf(scratch, writeInteger(scratch, 0, value));
}

/** A copy of the first few bytes. For so few, a loop is faster than a call into Node. */
export function copyOf(bytes: Uint8Array, length: number): Buffer {
  const copy = Buffer.allocUnsafe(length);
  for (let at = 0; at < length; at++) copy[at] = bytes[at] as number;
  return copy;
}

/** The integer that `bytes` start with. */
export function decodeInteger(bytes: Buffer): bigint {
  const negative = bytes.readUInt8(0) < 0x80;
  const flip = negative ? 0xff : 0;
  const length = (bytes.readUInt8(0) ^ flip) - 0x80;
  let value = 0n;
  for (let at = 1; at <= length; at++) value = (value << 8n) | BigInt(bytes.readUInt8(at) ^ flip);
  return negative ? ~value : value;
}
