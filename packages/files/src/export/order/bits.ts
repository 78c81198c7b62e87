/** Reads the fields at the start of a NAL unit. Past its end, it throws a `RangeError`. */
export class Bits {
  readonly #bytes: Buffer;
  #at = 0;

  /** `length` is how much of the unit may be needed. */
  constructor(unit: Buffer, length = unit.length) {
    // A 3 is put in after two zeros, so that no unit holds a start code.
    const text = unit.toString('latin1', 0, length).replaceAll('\0\0\x03', '\0\0');
    this.#bytes = Buffer.from(text, 'latin1');
  }

  skip(count: number): void {
    this.#at += count;
  }

  flag(): number {
    const at = this.#at++;
    return (this.#bytes.readUInt8(at >> 3) >> (7 - (at & 7))) & 1;
  }

  fixed(count: number): number {
    let value = 0;
    for (let bit = 0; bit < count; bit++) value = value * 2 + this.flag();
    return value;
  }

  /** An unsigned Exp-Golomb code. */
  unsigned(): number {
    let zeros = 0;
    while (!this.flag()) zeros++;
    return 2 ** zeros - 1 + this.fixed(zeros);
  }

  signed(): number {
    const code = this.unsigned();
    return code % 2 === 1 ? (code + 1) / 2 : -code / 2;
  }

  skipCodes(count: number): void {
    for (let nth = 0; nth < count; nth++) this.unsigned();
  }
}
