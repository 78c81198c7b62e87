import { brotliDecompressSync, unzipSync } from 'node:zlib';
import type { CacheNamespace } from '@beamstore/core';
import { warnOnce } from '../common/warn-once.js';
import type { HttpExchange } from './exchange.js';
import { type Recording, record } from './recorder.js';
import { endToEnd, type HeaderFields, isShareable, toFields, toLines } from './rules.js';
import { spy } from './spy.js';
import type { HeaderChanges, StoredReply, ValueBody } from './stored-reply.js';

/** What can be stored of a response, and the fields that it went out with. */
export interface CapturedResponse {
  reply: StoredReply;
  sent: HeaderFields;
}

const WRITERS = ['writeHead', 'write', 'end'] as const;

/** The text that a client was sent, if it can be told. */
function textOf({ body, sent }: Recording<unknown>, maxOutputLength: number): string | undefined {
  const encoding = sent['content-encoding'];
  try {
    const inflate = encoding === 'br' ? brotliDecompressSync : unzipSync;
    return String(encoding ? inflate(body, { maxOutputLength }) : body);
  } catch {
    // The recording may be from before the compression.
    return String(body);
  }
}

/**
 * Watches a handler make its response. What it hands to its framework is kept as it was then, before
 * outer layers change it for this one client. Failing that, the bytes that it writes are kept.
 */
export class ResponseCapture {
  readonly result: Promise<CapturedResponse | undefined>;
  readonly #cache: CacheNamespace;
  readonly #exchange: HttpExchange;
  readonly #maxBytes: number;
  readonly #before: HeaderFields;
  readonly #removed = new Set<string>();
  readonly #writers: unknown[];
  #returned: (StoredReply & { refusal?: unknown }) | 'nothing' | undefined;

  constructor(cache: CacheNamespace, exchange: HttpExchange, maxBytes: number) {
    const { outgoing, headers } = exchange;
    this.#cache = cache;
    this.#exchange = exchange;
    this.#maxBytes = maxBytes;
    this.#before = toFields(headers.getHeaders());
    // A field that is absent now may be set for the next request, and must go then.
    spy(outgoing, 'removeHeader', ([name], proceed) => {
      this.#removed.add(String(name).toLowerCase());
      return proceed();
    });
    this.result = record(outgoing, maxBytes, (fields) => this.#changesIn(fields)).then(
      (recording) => recording && this.#finish(recording),
    );
    this.#writers = WRITERS.map((name) => outgoing[name]);
  }

  /** Whether a layer inside the cache works on the bytes, so that no value stands for them. */
  get hasInnerLayer(): boolean {
    return WRITERS.some((name, at) => this.#exchange.outgoing[name] !== this.#writers[at]);
  }

  /** Keeps nothing, unless `keepValue` follows. */
  keepNothing(): void {
    this.#returned = 'nothing';
  }

  /** `toJson` writes a value as the framework would. */
  keepValue(
    value: unknown,
    via: string,
    toJson: (value: unknown) => string = JSON.stringify,
  ): void {
    const { outgoing, headers } = this.#exchange;
    const fields = headers.getHeaders();
    const head = { status: outgoing.statusCode, headers: this.#changesIn(fields) };
    this.keepNothing();
    if (!isShareable({ status: head.status, headers: toFields(fields) })) return;
    try {
      const body: ValueBody = { via, kind: 'value', value: this.#cache.copyValue(value) };
      this.#returned = { ...head, body };
    } catch (refusal) {
      try {
        this.#returned = { ...head, body: { via, kind: 'json', json: toJson(value) }, refusal };
      } catch {
        warnOnce(refusal);
      }
    }
  }

  #changesIn(headers: object): HeaderChanges {
    const fields = toFields(headers);
    const own = endToEnd(fields);
    const set = Object.entries(toLines(headers)).filter(
      ([name]) => name !== 'date' && name in own && own[name] !== this.#before[name],
    );
    const known = new Set([...Object.keys(this.#before), ...this.#removed]);
    return {
      set: Object.fromEntries(set),
      removed: [...known].filter((name) => !(name in fields)),
    };
  }

  #finish(recording: Recording<HeaderChanges>): CapturedResponse | undefined {
    const reply = this.#returned ? this.#valueReply(recording) : this.#bytesReply(recording);
    return reply && { reply, sent: recording.sent };
  }

  #bytesReply(recording: Recording<HeaderChanges>): StoredReply | undefined {
    const { status, head, body: bytes, statusMessage, isStreamed } = recording;
    const isCutShort = bytes.length < Number(head.set['content-length']);
    if (isCutShort && this.#exchange.incoming.method === 'GET') return undefined;
    return { status, headers: head, body: { kind: 'bytes', bytes, statusMessage, isStreamed } };
  }

  #valueReply(recording: Recording<unknown>): StoredReply | undefined {
    if (typeof this.#returned !== 'object') return undefined;
    if (Number(recording.sent['content-length']) > this.#maxBytes) return undefined;
    const { refusal, ...reply } = this.#returned;
    // JSON stands for an instance only if that is just what the client got. Otherwise an outer
    // serializer has hidden some of its fields, and would not know to hide them in a copy.
    if (reply.body.kind !== 'json' || reply.body.json === textOf(recording, this.#maxBytes))
      return reply;
    if (this.#exchange.incoming.method === 'GET') warnOnce(refusal);
    return undefined;
  }
}
