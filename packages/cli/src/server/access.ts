import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { BlockList, isIP } from 'node:net';
import { BeamstoreError } from '@beamstore/core';
import type { FastifyRequest } from 'fastify';
import type { Settings } from './options.js';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

export function isLoopback(address: string): boolean {
  const family = isIP(address);
  return family !== 0 && LOOPBACK.check(address, family === 6 ? 'ipv6' : 'ipv4');
}

const digest = (text: string) => createHash('sha256').update(text).digest();

/** Digests have one length, so the time taken says nothing of the secret, not even its length. */
const matches = (given: string | undefined, secret: string) =>
  given !== undefined && timingSafeEqual(digest(given), digest(secret));

/**
 * The cookie that lets a browser's player and links read. It does not reveal the token and allows
 * no write. Cookies ignore ports, so its name too depends on the token.
 */
function passFor(token: string) {
  const derive = (use: string) => createHmac('sha256', token).update(use).digest('hex');
  return { name: `beamstore-${derive('cookie name').slice(0, 8)}`, value: derive('read') };
}

function cookieOf({ headers }: FastifyRequest, name: string): string | undefined {
  const pairs = headers.cookie?.split(';').map((pair) => pair.trim());
  return pairs?.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1);
}

/** Decides who is answered. */
export class Access {
  readonly #settings: Settings;
  readonly #hosts: Set<string>;
  readonly #pass: ReturnType<typeof passFor> | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#hosts = new Set(['localhost', ...settings.allowedHosts.map((n) => n.toLowerCase())]);
    this.#pass = settings.token === undefined ? undefined : passFor(settings.token);
  }

  /** Any site can point a name of its own at this machine. It cannot do that with an address. */
  checkHost({ headers: { host = '' } }: FastifyRequest): void {
    const [, bracketed, plain = ''] = /^(?:\[([^\]]+)\]|([^:]+))(?::\d+)?$/.exec(host) ?? [];
    if (isIP(bracketed ?? plain) || this.#hosts.has(plain.toLowerCase())) return;
    throw new BeamstoreError(
      'HOST_REFUSED',
      `This server is not known as ${JSON.stringify(host.slice(0, 80))}. Name it in allowedHosts (--allow-host).`,
    );
  }

  checkRead(request: FastifyRequest): void {
    const pass = this.#pass;
    if (!pass || !matches(cookieOf(request, pass.name), pass.value)) this.checkToken(request);
  }

  checkWrite(request: FastifyRequest): void {
    if (!this.#settings.write) {
      throw new BeamstoreError(
        'READ_ONLY',
        'This server only reads. Start it with write (--write).',
      );
    }
    this.checkToken(request);
  }

  checkToken({ headers, socket }: FastifyRequest): void {
    const { token } = this.#settings;
    if (token === undefined) {
      if (isLoopback(socket.remoteAddress ?? '')) return;
      throw new BeamstoreError(
        'TOKEN_REQUIRED',
        'A server with no token answers only its own machine.',
      );
    }
    const given = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    if (matches(given, token)) return;
    throw new BeamstoreError(
      'TOKEN_REQUIRED',
      given ? 'That is not the token.' : 'Send the token, as "Authorization: Bearer <token>".',
    );
  }

  /** The `Set-Cookie` header for a browser that has shown the token. */
  cookie({ protocol }: FastifyRequest, path: string): string | undefined {
    if (!this.#pass) return undefined;
    const secure = protocol === 'https' ? '; Secure' : '';
    return `${this.#pass.name}=${this.#pass.value}; Path=${path}; HttpOnly; SameSite=Strict${secure}`;
  }
}
