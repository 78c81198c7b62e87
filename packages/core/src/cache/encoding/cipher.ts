import {
  createCipheriv,
  createDecipheriv,
  createHmac,
  createSecretKey,
  type KeyObject,
  randomBytes,
} from 'node:crypto';
import { isUint8Array } from 'node:util/types';
import { BeamstoreError } from '../../errors.js';

const ALGORITHM = 'aes-256-gcm';
const NONCE = 12;
const TAG = 16;

/** AES-256-GCM under one key. `context` ties the bytes to where they are stored. */
export class Cipher {
  /** Says which key an entry needs, and nothing about the key. */
  readonly name: string;
  readonly #key: KeyObject;

  constructor(key: Uint8Array) {
    if (!isUint8Array(key) || key.length !== 32) {
      // Not `invalid`, which would show a key that was given as text.
      const message = 'encryptionKey must be a Buffer or Uint8Array of 32 bytes.';
      throw new BeamstoreError('INVALID_ARGUMENT', message);
    }
    this.#key = createSecretKey(key);
    this.name = createHmac('sha256', key).update('beamstore key name').digest('hex').slice(0, 8);
  }

  encrypt(bytes: Buffer, context: string): Buffer {
    const nonce = randomBytes(NONCE);
    const cipher = createCipheriv(ALGORITHM, this.#key, nonce).setAAD(Buffer.from(context));
    return Buffer.concat([nonce, cipher.update(bytes), cipher.final(), cipher.getAuthTag()]);
  }

  decrypt(bytes: Buffer, context: string): Buffer {
    const nonce = bytes.subarray(0, NONCE);
    const decipher = createDecipheriv(ALGORITHM, this.#key, nonce, { authTagLength: TAG });
    decipher.setAAD(Buffer.from(context)).setAuthTag(bytes.subarray(-TAG));
    return Buffer.concat([decipher.update(bytes.subarray(NONCE, -TAG)), decipher.final()]);
  }
}
