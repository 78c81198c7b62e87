import { unescape as percentDecoded } from 'node:querystring';
import { invalidArgument, quote } from '../failures.js';

/** FFmpeg takes anything else for a file, or for one of its protocols that read other things. */
const SCHEME = /^(rtsps?|rtmps?|srt|udp|https?):\/\/(?=.)/i;
const MAX_LENGTH = 4096;

/** A shorter part of a password is too likely to be an ordinary part of a message. */
const SHORTEST_SECRET = 3;

/** A source's URL. Credentials, a stream key or a passphrase may be anywhere in it, so none is shown. */
export class SourceUrl {
  readonly scheme: string;
  readonly #text: string;
  readonly #secrets: string[];

  constructor(name: string, given: unknown) {
    const text = given instanceof URL || typeof given === 'string' ? String(given) : '';
    const scheme = SCHEME.exec(text)?.[1]?.toLowerCase();
    if (!scheme || text.length > MAX_LENGTH || /\p{Cc}/u.test(text)) {
      throw invalidArgument(
        `The source of ${quote(name)} must be an rtsp[s]://, srt://, rtmp[s]://, udp:// or http[s]:// URL, on one line of up to ${MAX_LENGTH} characters.`,
      );
    }
    this.scheme = scheme;
    this.#text = scheme + text.slice(scheme.length);
    const password = /:\/\/[^:]*:(.*)@/.exec(text)?.[1] ?? '';
    const values = [...text.matchAll(/[?&][^=&]*=([^&]*)/g)].map(([, value = '']) => value);
    // FFmpeg takes a password with an unescaped delimiter apart, and may name a part as the host.
    const parts = [...values, ...[password, ...values].flatMap((one) => one.split(/[/?#@:\s]/))];
    this.#secrets = [password, ...parts.filter(({ length }) => length >= SHORTEST_SECRET)]
      .flatMap((secret) => (secret ? [secret, percentDecoded(secret)] : []))
      .sort((a, b) => b.length - a.length);
  }

  get isPlaylist(): boolean {
    return this.scheme.startsWith('http') && /\.m3u8(\?|$)/i.test(this.#text);
  }

  /** For FFmpeg's arguments, and nothing else. */
  reveal(): string {
    return this.#text;
  }

  /** A line of FFmpeg's, without any URL or any secret of this one. */
  redact(line: string): string {
    const bare = line.replaceAll(this.#text, 'the source').replace(/\w+:\/\/\S*/g, 'the source');
    return this.#secrets.reduce((text, secret) => text.replaceAll(secret, '***'), bare);
  }
}
