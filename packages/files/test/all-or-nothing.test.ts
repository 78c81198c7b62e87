import {
  createReadStream,
  lstatSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { MediaStore } from '@beamstore/core';
import { exportFile, importFile, type Progress } from '@beamstore/files';
import { describe, expect, it } from 'vitest';
import { collect, fileOf, imported, newStore, SAMPLE, scratch } from './support/fixtures.js';

/** Options that do something half way through the sample. */
function halfWay(action: () => unknown) {
  let done = false;
  return {
    onProgress({ packets }: Progress) {
      if (packets === 360 && !done) action();
      done ||= packets === 360;
    },
  };
}

function abortedHalfWay() {
  const controller = new AbortController();
  return { signal: controller.signal, ...halfWay(() => controller.abort()) };
}

const beside = (file: string) => readdirSync(dirname(file));

describe('an import', () => {
  it('leaves no key behind when it is aborted', async () => {
    const driver = new MemoryDriver();
    const media = new MediaStore({ driver });
    await media.delete((await importFile(media, SAMPLE)).name);
    const before = await collect(driver.keys(''));
    await expect(importFile(media, SAMPLE, abortedHalfWay())).rejects.toMatchObject({
      code: 'ABORTED',
    });
    expect(await collect(driver.keys(''))).toEqual(before);
  });

  it('can be aborted while it waits for a stream', async () => {
    const attempt = importFile(newStore(), new PassThrough(), { signal: AbortSignal.timeout(20) });
    await expect(attempt).rejects.toMatchObject({ code: 'ABORTED' });
  });

  it('keeps the item that it fails to replace', async () => {
    const { media, format } = await imported(SAMPLE);
    const options = { name: 'it', overwrite: true, ...abortedHalfWay() };
    await expect(importFile(media, SAMPLE, options)).rejects.toMatchObject({ code: 'ABORTED' });
    expect(await media.getFormat('it')).toEqual(format);
    expect(await media.count('it', 'video')).toBe(250);
  });

  it('refuses a taken name before it reads a stream', async () => {
    const { media } = await imported(SAMPLE);
    const stream = createReadStream(SAMPLE);
    await expect(importFile(media, stream, { name: 'it' })).rejects.toMatchObject({
      code: 'ITEM_EXISTS',
    });
    expect(stream.destroy().bytesRead).toBe(0);
  });

  it('lets one of two that race for a name have it', async () => {
    const media = newStore();
    const results = await Promise.allSettled([
      importFile(media, SAMPLE),
      importFile(media, SAMPLE),
    ]);
    expect(results.map((result) => result.reason?.code).sort()).toEqual(['ITEM_EXISTS', undefined]);
  });

  it('refuses an empty name, such as an unset variable gives', async () => {
    await expect(importFile(newStore(), SAMPLE, { name: '' })).rejects.toThrow(/name is empty/);
  });

  it('refuses a misspelt option', async () => {
    await expect(importFile(newStore(), SAMPLE, { force: true })).rejects.toThrow(
      /no option "force"/,
    );
  });
});

describe('an export', () => {
  it('replaces a file only when told to, and follows a link to it', async () => {
    const { media } = await imported(SAMPLE);
    const file = fileOf('a.mp4', 'precious');
    const link = scratch('link.mp4');
    symlinkSync(file, link);
    await expect(exportFile(media, 'it', link)).rejects.toMatchObject({ code: 'FILE_EXISTS' });
    expect(readFileSync(file, 'utf8')).toBe('precious');
    await exportFile(media, 'it', link, { overwrite: true });
    expect(readFileSync(file).length).toBeGreaterThan(100_000);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(beside(file)).toEqual(['a.mp4']);
  });

  it('spares a file that appears while it runs', async () => {
    const { media } = await imported(SAMPLE);
    const file = scratch('a.mp4');
    const attempt = exportFile(
      media,
      'it',
      file,
      halfWay(() => writeFileSync(file, 'precious')),
    );
    await expect(attempt).rejects.toMatchObject({ code: 'FILE_EXISTS' });
    expect(readFileSync(file, 'utf8')).toBe('precious');
    expect(beside(file)).toEqual(['a.mp4']);
  });

  it('keeps the file that it fails to replace', async () => {
    const { media } = await imported(SAMPLE);
    const file = fileOf('a.ts', 'precious');
    const attempt = exportFile(media, 'it', file, { overwrite: true, ...abortedHalfWay() });
    await expect(attempt).rejects.toMatchObject({ code: 'ABORTED' });
    expect(readFileSync(file, 'utf8')).toBe('precious');
    expect(beside(file)).toEqual(['a.ts']);
  });

  it('leaves no file when a payload is missing, even the last', async () => {
    const { media } = await imported(SAMPLE);
    await media.write('it', { stream_index: 1, pts: 480_256, duration: 1024, size: 9 });
    const file = scratch('a.ts');
    await expect(exportFile(media, 'it', file)).rejects.toThrow(/^PAYLOAD_MISSING: .*pts 480256/);
    expect(beside(file)).toEqual([]);
  });

  it('leaves no file when its item is deleted meanwhile', async () => {
    const { media } = await imported(SAMPLE);
    const file = scratch('a.mp4');
    const attempt = exportFile(
      media,
      'it',
      file,
      halfWay(() => media.delete('it')),
    );
    await expect(attempt).rejects.toThrow(/^ITEM_(GONE|NOT_FOUND)/);
    expect(beside(file)).toEqual([]);
  });

  it.each<[string, () => unknown, RegExp]>([
    [
      'a missing folder',
      () => join(scratch('none'), 'a.mp4'),
      /^FILE_FAILED: .*no such file or directory/,
    ],
    ['an unknown extension', () => scratch('a.xyz'), /^UNSUPPORTED_CONTAINER: .*"xyz"/],
    ['no extension', () => scratch('a'), /^UNSUPPORTED_CONTAINER: .*no extension/],
    ['a stream, without a container', () => new PassThrough(), /^UNSUPPORTED_CONTAINER: A stream/],
  ])('refuses %s', async (_, target, message) => {
    const { media } = await imported(SAMPLE);
    await expect(exportFile(media, 'it', target())).rejects.toThrow(message);
  });
});

describe('an export to a stream', () => {
  it('leaves it open for another answer if it fails before the first byte', async () => {
    const stream = new PassThrough();
    const attempt = exportFile(newStore(), 'none', stream, { container: 'mp4' });
    await expect(attempt).rejects.toMatchObject({ code: 'ITEM_NOT_FOUND' });
    expect(stream.writable).toBe(true);
  });

  it('destroys it if it fails later, so that the part is not taken for the whole', async () => {
    const { media } = await imported(SAMPLE);
    await media.write('it', { stream_index: 1, pts: 480_256, size: 9 });
    const stream = new PassThrough().resume();
    await expect(exportFile(media, 'it', stream, { container: 'ts' })).rejects.toThrow(
      /^PAYLOAD_MISSING/,
    );
    await expect.poll(() => stream.errored).toMatchObject({ code: 'PAYLOAD_MISSING' });
  });

  it('fails when the stream does', async () => {
    const { media } = await imported(SAMPLE);
    const stream = new Writable({
      write: (_chunk, _encoding, done) => done(new Error('Disk on fire')),
    });
    await expect(exportFile(media, 'it', stream, { container: 'ts' })).rejects.toThrow(
      /^FILE_FAILED: .*Disk on fire/,
    );
  });

  it.each([
    ['closed', 'FILE_FAILED'],
    ['aborted', 'ABORTED'],
  ])('waits for a reader that has stalled, until it is %s', async (how, code) => {
    const { media } = await imported(SAMPLE);
    const controller = new AbortController();
    const stream: Writable = new Writable({
      write: () =>
        void setTimeout(() => (how === 'closed' ? stream.destroy() : controller.abort()), 20),
    });
    const attempt = exportFile(media, 'it', stream, { container: 'ts', signal: controller.signal });
    await expect(attempt).rejects.toMatchObject({ code });
  });
});
