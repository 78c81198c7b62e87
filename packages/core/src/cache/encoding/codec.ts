import {
  checkArray,
  checkBytes,
  checkCount,
  checkOptions,
  checkPositive,
} from '../../arguments.js';
import type { Awaitable } from '../../base/base-store.js';
import { LIMITS } from '../../contract/limits.js';
import { corrupt } from '../../encoding/versioned.js';
import { BeamstoreError, checkLimit, show } from '../../errors.js';
import type { FrozenValue } from '../item.js';
import type { CacheOptions, Compressor, Encoding } from '../options.js';
import { Cipher } from './cipher.js';
import { ClassRegistry } from './class-registry.js';
import { BUILT_IN_COMPRESSORS, toCompressor } from './compressors.js';
import { builtInFormats, toFormat, type ValueFormat } from './formats.js';

/** A value as a store holds it, with the name of each step taken. An empty name is no step. */
export type EncodedValue = [
  serializer: string,
  compressor: string,
  cipher: string,
  payload: Buffer,
];

/** A value that has been checked and copied, and its serialized bytes. */
export interface SerializedValue {
  value: FrozenValue;
  bytes: Buffer | undefined;
}

const NOTHING: FrozenValue = { thaw: () => undefined, size: 0 };

const OPTIONS = [
  'serializer',
  'classes',
  'toJSON',
  'compression',
  'compressAbove',
  'encryptionKey',
] as const;

/** `undefined` without any, which spares every object a look-up. */
function toRegistry(current: Encoding, former: readonly Encoding[]): ClassRegistry | undefined {
  const classesOf = (encoding: Encoding) =>
    checkOptions(encoding, OPTIONS, 'encoding').classes ?? [];
  const registry = new ClassRegistry(classesOf(current), former.flatMap(classesOf));
  return registry.isEmpty ? undefined : registry;
}

function toSteps(encoding: Encoding, classes: ClassRegistry | undefined) {
  const { compressAbove = 1024, encryptionKey } = encoding;
  return {
    format: toFormat(encoding, classes),
    compressor: toCompressor(encoding.compression),
    compressAbove: checkCount(compressAbove, 'compressAbove'),
    cipher: encryptionKey === undefined ? undefined : new Cipher(encryptionKey),
  };
}

function named<Step extends { name: string }>(steps: Step[], name: string, kind: string): Step {
  const step = steps.find((one) => one.name === name);
  if (step) return step;
  const message = `A cache entry needs the ${kind} named ${show(name)}. List it in formerEncodings.`;
  throw new BeamstoreError('CORRUPT_DATA', message);
}

/** Has the first copy made now, so that bytes which give no value fail where they are read. */
function proven(thaw: () => unknown): () => unknown {
  let first = thaw();
  return () => {
    const value = first === undefined ? thaw() : first;
    first = undefined;
    return value;
  };
}

/** Writes values in one encoding, and reads them in any that it knows. */
export class ValueCodec {
  readonly #steps: ReturnType<typeof toSteps>;
  readonly #formats: ValueFormat[];
  readonly #compressors: Compressor[];
  readonly #ciphers: Cipher[];
  readonly #maxBytes: number;

  constructor({ encoding = {}, formerEncodings = [], maxValueBytes = 2 ** 26 }: CacheOptions) {
    const classes = toRegistry(encoding, checkArray(formerEncodings, 'formerEncodings'));
    this.#steps = toSteps(encoding, classes);
    const all = [this.#steps, ...formerEncodings.map((former) => toSteps(former, classes))];
    this.#formats = [...all.map(({ format }) => format), ...builtInFormats(classes)];
    this.#compressors = [...all.flatMap((one) => one.compressor ?? []), ...BUILT_IN_COMPRESSORS];
    this.#ciphers = all.flatMap(({ cipher }) => cipher ?? []);
    this.#maxBytes = checkPositive(maxValueBytes, 'maxValueBytes');
    checkLimit('maxValueBytes', maxValueBytes, LIMITS.valueBytes / 2);
  }

  copy(value: unknown): unknown {
    return value === undefined ? value : this.#steps.format.copy(value);
  }

  serialize(value: unknown): SerializedValue {
    if (value === undefined) return { value: NOTHING, bytes: undefined };
    const { bytes, thaw } = this.#steps.format.write(value);
    checkLimit('A serialized value', bytes.length, this.#maxBytes);
    return { value: { thaw, size: Math.max(1, bytes.length) }, bytes };
  }

  /**
   * Encrypted bytes open only under the same `name`, so they cannot be moved to another key. There
   * is a promise only for a value that is to be compressed.
   */
  encode({ bytes }: SerializedValue, name: string): Awaitable<EncodedValue> {
    if (!bytes) return ['', '', '', Buffer.alloc(0)];
    const { compressor, compressAbove } = this.#steps;
    if (!compressor || bytes.length <= compressAbove) return this.#encrypt('', bytes, name);
    return this.#compress(compressor, bytes).then((smaller) =>
      smaller.length < bytes.length
        ? this.#encrypt(compressor.name, smaller, name)
        : this.#encrypt('', bytes, name),
    );
  }

  /**
   * There is a promise only for a compressed value. A caller who will thaw the value just `once`
   * is spared a copy.
   */
  open(encoded: EncodedValue, name: string, once = false): Awaitable<FrozenValue> {
    const [format, compressor, cipher, payload] = encoded;
    if (format === '') return NOTHING;
    try {
      const bytes = cipher
        ? named(this.#ciphers, cipher, 'encryption key').decrypt(payload, name)
        : payload;
      if (!compressor) return this.#parse(format, bytes, once);
      return this.#inflate(compressor, bytes)
        .then((inflated) => this.#parse(format, inflated, once))
        .catch((cause) => this.#refuse(cause));
    } catch (cause) {
      return this.#refuse(cause);
    }
  }

  #encrypt(compressor: string, bytes: Buffer, name: string): EncodedValue {
    const { format, cipher } = this.#steps;
    return [format.name, compressor, cipher?.name ?? '', cipher?.encrypt(bytes, name) ?? bytes];
  }

  #parse(name: string, bytes: Buffer, once: boolean): FrozenValue {
    const format = named(this.#formats, name, 'serializer');
    const thaw = proven(once ? () => format.parse(bytes) : format.read(bytes));
    return { thaw, size: Math.max(1, bytes.length) };
  }

  async #inflate(compressor: string, bytes: Buffer): Promise<Buffer> {
    const step = named(this.#compressors, compressor, 'compressor');
    const inflated = await step.decompress(bytes, this.#maxBytes);
    return checkBytes(inflated, 'An inflated value', this.#maxBytes);
  }

  #refuse(cause: unknown): never {
    if (cause instanceof BeamstoreError) throw cause;
    if ((cause as NodeJS.ErrnoException | undefined)?.code !== 'ERR_BUFFER_TOO_LARGE') {
      throw corrupt('A cache entry', cause);
    }
    const message = `A cache entry inflates to more than maxValueBytes, ${this.#maxBytes}.`;
    throw new BeamstoreError('LIMIT_EXCEEDED', message, { cause });
  }

  async #compress(compressor: Compressor, bytes: Buffer): Promise<Buffer> {
    try {
      return checkBytes(await compressor.compress(bytes), 'Its result', Infinity);
    } catch (cause) {
      const message = `The compressor ${compressor.name} failed. ${String(cause)}`;
      throw new BeamstoreError('UNSTORABLE_VALUE', message, { cause });
    }
  }
}
