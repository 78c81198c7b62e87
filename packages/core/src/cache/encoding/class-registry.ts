import { checkArray, checkFunction, checkOptions, checkText } from '../../arguments.js';
import { BeamstoreError, invalid, show } from '../../errors.js';
import type { ClassEncoding } from '../options.js';

const FIELDS = ['name', 'class', 'serialize', 'deserialize'] as const;

/** The classes that a cache stores. A copy would make a subclass its parent, so none matches. */
export class ClassRegistry {
  readonly #byPrototype = new Map<unknown, ClassEncoding>();
  readonly #byName = new Map<string, ClassEncoding>();

  /** Those in `former` are only read. */
  constructor(current: readonly ClassEncoding[] = [], former: readonly ClassEncoding[] = []) {
    for (const encoding of checkArray(current, 'classes').map(checkEncoding)) {
      if (this.#byName.has(encoding.name) || this.#byPrototype.has(encoding.class.prototype)) {
        throw invalid('Each name and class in classes', 'listed once', encoding.name);
      }
      this.#byName.set(encoding.name, encoding);
      this.#byPrototype.set(encoding.class.prototype, encoding);
    }
    for (const encoding of former.map(checkEncoding)) {
      if (!this.#byName.has(encoding.name)) this.#byName.set(encoding.name, encoding);
    }
  }

  get isEmpty(): boolean {
    return this.#byName.size === 0;
  }

  encodingOf(instance: object): ClassEncoding | undefined {
    return this.#byPrototype.get(Object.getPrototypeOf(instance));
  }

  instantiate(name: string, data: unknown): unknown {
    const encoding = this.#byName.get(name);
    if (encoding) return encoding.deserialize(data);
    const message = `A cache entry needs the class named ${show(name)}. List it in encoding.classes.`;
    throw new BeamstoreError('CORRUPT_DATA', message);
  }
}

function checkEncoding(encoding: ClassEncoding): ClassEncoding {
  const name = checkText(checkOptions(encoding, FIELDS, 'a class').name, `A class's name`, 64);
  checkFunction(encoding.serialize, `The serialize of ${name}`);
  checkFunction(encoding.deserialize, `The deserialize of ${name}`);
  const prototype = encoding.class?.prototype;
  if (typeof prototype !== 'object' || prototype === Object.prototype || prototype === null) {
    throw invalid(`The class of ${name}`, 'a class other than Object', encoding.class);
  }
  return encoding;
}
