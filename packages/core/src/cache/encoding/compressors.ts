import { promisify } from 'node:util';
import { brotliCompress, brotliDecompress, constants, gunzip, gzip } from 'node:zlib';
import { checkText } from '../../arguments.js';
import { invalid } from '../../errors.js';
import type { Compressor, Encoding } from '../options.js';

// Brotli's default, 11, is meant for files that are compressed once and ahead of time.
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } };

export const BUILT_IN_COMPRESSORS: readonly Compressor[] = [
  {
    name: 'gzip',
    compress: (bytes) => promisify(gzip)(bytes),
    decompress: (bytes, maxOutputLength) => promisify(gunzip)(bytes, { maxOutputLength }),
  },
  {
    name: 'brotli',
    compress: (bytes) => promisify(brotliCompress)(bytes, BROTLI),
    decompress: (bytes, maxOutputLength) => promisify(brotliDecompress)(bytes, { maxOutputLength }),
  },
];

export function toCompressor(compression: Encoding['compression']): Compressor | undefined {
  const builtIn = BUILT_IN_COMPRESSORS.find(({ name }) => name === compression);
  if (builtIn || compression === undefined) return builtIn;
  const own = compression as Compressor | null;
  if (typeof own?.compress !== 'function' || typeof own.decompress !== 'function') {
    throw invalid('compression', `'gzip', 'brotli' or { name, compress, decompress }`, own);
  }
  checkText(own.name, `A compressor's name`, 64);
  if (BUILT_IN_COMPRESSORS.some(({ name }) => name === own.name)) {
    throw invalid(`A compressor's name`, 'one of its own', own.name);
  }
  return own;
}
