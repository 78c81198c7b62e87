const START_CODE = Buffer.from([0, 0, 1]);

/** The units of H.264 or HEVC in Annex B, without their start codes. None is empty. */
export function* nalUnits(annexB: Uint8Array): Generator<Buffer> {
  const bytes = Buffer.from(annexB.buffer, annexB.byteOffset, annexB.length);
  for (let at = bytes.indexOf(START_CODE); at >= 0; ) {
    const start = at + START_CODE.length;
    at = bytes.indexOf(START_CODE, start);
    let end = at < 0 ? bytes.length : at;
    // No unit ends in a zero, so any are padding or the front of a four-byte start code.
    while (end > start && bytes[end - 1] === 0) end--;
    if (end > start) yield bytes.subarray(start, end);
  }
}

/** The units of H.264 or HEVC that each follow four bytes of length, as in MP4. */
export function* lengthPrefixedUnits(bytes: Buffer): Generator<Buffer> {
  for (let at = 4; at < bytes.length; ) {
    const end = at + bytes.readUInt32BE(at - 4);
    yield bytes.subarray(at, end);
    at = end + 4;
  }
}
