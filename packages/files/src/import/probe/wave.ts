import type { SourceFile } from '../source-file.js';
import type { ProbeResult } from './probe.js';

/** What programs that write to a pipe give as the size, since they cannot go back to set it. */
const UNKNOWN_SIZES = [0x7ffff000, 0x7fffffff, 0x80000000, 0xffffffff];

/** Probes WAV, with its big-endian and 64-bit forms. */
export async function probeWave(file: SourceFile): Promise<ProbeResult> {
  const bigEndian = (await file.peek(0, 4)).toString('latin1') === 'RIFX';
  let longSize: number | undefined;
  for (let at = 12; at + 8 <= file.size; ) {
    const chunk = await file.peek(at, 24);
    const type = chunk.toString('latin1', 0, 4);
    const size = bigEndian ? chunk.readUInt32BE(4) : chunk.readUInt32LE(4);
    if (type === 'ds64' && chunk.length === 24) longSize = Number(chunk.readBigUInt64LE(16));
    if (type === 'data') {
      const declared = longSize ?? (UNKNOWN_SIZES.includes(size) ? 0 : size);
      const missing = at + 8 + declared - file.size;
      if (missing > 0 && Number.isSafeInteger(declared)) {
        throw file.cutShort(`it lacks ${missing} bytes`);
      }
      return { tracks: [{ kind: 'audio', codec: 'not PCM' }] };
    }
    at += 8 + size + (size % 2);
  }
  throw file.cutShort('it ends before its sound starts');
}
