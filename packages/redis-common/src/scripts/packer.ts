/** Writes the part of MessagePack that Redis reads. It does not know the binary types. */
export class Packer {
  #bytes = Buffer.allocUnsafeSlow(128 * 1024);
  #at = 0;

  array(length: number): void {
    this.#header(0xdd, length);
  }

  number(number: number): void {
    const bytes = this.#room(9);
    if ((number & 0x7f) === number) bytes[this.#at++] = number;
    else {
      bytes[this.#at] = 0xcb;
      this.#at = bytes.writeDoubleBE(number, this.#at + 1);
    }
  }

  binary(value: Buffer): void {
    this.#header(0xdb, value.length);
    this.#room(value.length).set(value, this.#at);
    this.#at += value.length;
  }

  /** Most words are a few ASCII characters, for which a loop beats a call into native code. */
  text(text: string): void {
    const bytes = this.#room(2 + text.length);
    const start = this.#at + 2;
    // A text of 256 characters or more takes the other way too.
    let all = text.length >> 1;
    for (let nth = 0; nth < text.length; nth++) {
      const code = text.charCodeAt(nth);
      bytes[start + nth] = code;
      all |= code;
    }
    if (all > 0x7f) this.binary(Buffer.from(text));
    else {
      bytes[start - 2] = 0xd9;
      bytes[start - 1] = text.length;
      this.#at = start + text.length;
    }
  }

  /** A copy of what has been written. It then starts anew. */
  take(): Buffer {
    const taken = Buffer.allocUnsafe(this.#at);
    this.#at -= this.#bytes.copy(taken, 0, 0, this.#at);
    if (this.#bytes.length > 2 ** 20) this.#bytes = Buffer.allocUnsafeSlow(2 ** 20);
    return taken;
  }

  #header(type: number, length: number): void {
    const bytes = this.#room(5);
    bytes[this.#at] = type;
    this.#at = bytes.writeUInt32BE(length, this.#at + 1);
  }

  #room(length: number): Buffer {
    const needed = this.#at + length;
    if (needed > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * needed);
    return this.#bytes;
  }
}
