/** What could move the cursor, start an escape sequence, or reorder the text around it. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;

/** Text that cannot act on a terminal. The escapes are JSON's, so JSON stays valid. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Hides the credentials of any URL, such as one that a mistyped option drew into a message. */
export function withoutPasswords(text: string): string {
  return text.replace(/:\/\/.*@/g, '://***@').replace(/(password=)[^&\s'"]+/gi, '$1***');
}

/** One line of JSON. Bytes become base64, and a `bigint` a string of digits. */
export function toJson(value: unknown): string {
  const json = JSON.stringify(value, function (this: Record<string, unknown>, key, converted) {
    // By now a Buffer has turned itself into an array of numbers.
    const original = this[key];
    if (original instanceof Uint8Array) return Buffer.from(original).toString('base64');
    return typeof converted === 'bigint' ? String(converted) : converted;
  });
  return printable(json);
}

/** Such as `12.3 MB`. */
export function formatBytes(bytes: number): string {
  let amount = bytes;
  let unit = 'B';
  for (const larger of ['kB', 'MB', 'GB', 'TB']) {
    if (amount < 999.95) break;
    amount /= 1000;
    unit = larger;
  }
  return `${amount.toFixed(unit === 'B' ? 0 : 1)} ${unit}`;
}

/** Such as `1 stream` or `1,200 packets`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Rows with their cells in columns. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, cell.length);
  }
  return cells.map((row) =>
    row
      .map((cell, at) => cell.padEnd(widths[at] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}
