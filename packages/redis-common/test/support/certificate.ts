// Self-signed certificates, put together by hand so that no test needs openssl.

import { generateKeyPairSync, sign, X509Certificate } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

function der(tag: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  const { length } = body;
  const size =
    length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length];
  return Buffer.concat([Buffer.of(tag, ...size), body]);
}

const hex = (text: string) => Buffer.from(text, 'hex');
const sequence = (...parts: Buffer[]) => der(0x30, ...parts);
const oid = (encoded: string) => der(0x06, hex(encoded));
const time = (ms: number) =>
  der(0x17, Buffer.from(new Date(ms).toISOString().replace(/^..|[-:T]|\.\d+/g, '')));

const DAY = 86_400_000;
const ECDSA_SHA256 = sequence(oid('2a8648ce3d040302'));

const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
export const key = privateKey.export({ type: 'pkcs8', format: 'pem' });

function certificateFor(title: string, altName: Buffer): string {
  const name = sequence(der(0x31, sequence(oid('550403'), der(0x0c, Buffer.from(title)))));
  const signed = sequence(
    der(0xa0, der(0x02, hex('02'))),
    der(0x02, hex('01')),
    ECDSA_SHA256,
    name,
    sequence(time(Date.now() - DAY), time(Date.now() + DAY)),
    name,
    publicKey.export({ type: 'spki', format: 'der' }),
    der(0xa3, sequence(sequence(oid('551d11'), der(0x04, sequence(altName))))),
  );
  const signature = der(0x03, hex('00'), sign('sha256', signed, privateKey));
  return new X509Certificate(sequence(signed, ECDSA_SHA256, signature)).toString();
}

/** For 127.0.0.1 alone. */
export const certificate = certificateFor('by address', der(0x87, hex('7f000001')));
/** For the name localhost alone. */
export const localhostCertificate = certificateFor('by name', der(0x82, Buffer.from('localhost')));

/** Settings that make a server speak only TLS, to its peers too. */
export function tlsSettings(port: number, dir: string): string[] {
  const [cert, keyFile] = [join(dir, 'cert.pem'), join(dir, 'key.pem')];
  writeFileSync(cert, certificate);
  writeFileSync(keyFile, key);
  return [
    ...['--port', '0', '--tls-port', `${port}`, '--tls-auth-clients', 'no'],
    ...['--tls-cert-file', cert, '--tls-key-file', keyFile, '--tls-ca-cert-file', cert],
    ...['--tls-cluster', 'yes', '--tls-replication', 'yes'],
  ];
}
