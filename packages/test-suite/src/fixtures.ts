import type { IDriver, RangeOptions, Subscriber, Write } from '@beamstore/core';

/** A byte for each character, so that `'\xff'` is 0xff. */
export const bytes = (text: string) => Buffer.from(text, 'latin1');
export const text = (buffer: Buffer | undefined) => buffer?.toString('latin1');
export const everyByte = () => Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

/** `count` results of `make`. */
export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** The key, made as long as this. */
export const padded = (key: string, length: number, end = '') =>
  key.padEnd(length - end.length, 'x') + end;

export function set(key: string, value: string, ttl?: number): Write {
  return { type: 'set', key, value: bytes(value), ttl };
}

export function put(key: string, field: string, value = field): Write {
  return { type: 'put', key, field: bytes(field), value: bytes(value) };
}

export function publish(channel: string, message: string): Write {
  return { type: 'publish', channel, message: bytes(message) };
}

/** Commits without guards, and gives what each write replaced. */
export async function write(driver: IDriver, ...writes: Write[]): Promise<number[]> {
  const result = await driver.commit({ writes });
  if (!result.committed) throw new Error('A commit without guards was not committed.');
  return result.replaced;
}

/** Puts entries whose values are their fields. */
export function fill(driver: IDriver, key: string, fields: Iterable<string>): Promise<number[]> {
  return write(driver, ...[...fields].map((field) => put(key, field)));
}

export async function fieldsOf(driver: IDriver, key: string, options?: RangeOptions) {
  return (await driver.range(key, options)).map(({ field }) => text(field));
}

/** The distinct keys of a listing, sorted. */
export async function listed(keys: AsyncIterable<string>): Promise<string[]> {
  const found = new Set<string>();
  for await (const key of keys) found.add(key);
  return [...found].sort();
}

/** A subscriber that keeps what it is told. */
export class Inbox implements Subscriber {
  readonly messages: string[] = [];
  gaps = 0;

  onMessage(message: Buffer): void {
    this.messages.push(message.toString('latin1'));
  }

  onGap(): void {
    this.gaps++;
  }
}
