// Signed integers as bytes that sort as the integers do. The first byte holds the sign and the
// length: 0x80 + n before n bytes of a value from zero up, 0x7f − n before n bytes of one below.

/** The bytes of `value`, appended to `bytes`. */
export function appendInteger(bytes: number[], value: bigint): number[] {
  const negative = value < 0n;
  const digits: number[] = [];
  for (let rest = negative ? ~value : value; rest > 0n; rest >>= 8n) {
    digits.push(Number(rest & 0xffn));
  }
  const flip = negative ? 0xff : 0;
  bytes.push((0x80 + digits.length) ^ flip);
  for (const digit of digits.reverse()) bytes.push(digit ^ flip);
  return bytes;
}

export function encodeInteger(value: bigint | number): Buffer {
  return Buffer.from(appendInteger([], BigInt(value)));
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
