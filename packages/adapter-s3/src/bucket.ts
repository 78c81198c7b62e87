import type { Readable } from 'node:stream';
import type { GetObjectCommandOutput } from '@aws-sdk/client-s3';
import type { RequestAttempt } from './attempt.js';
import { replyError, statusOf } from './failures.js';
import type { S3Settings } from './options.js';
import { RequestRunner } from './request-runner.js';
import { loadSdk } from './sdk.js';

/** The most objects in one page of a listing, or in one batch of deletes. */
export const BATCH_SIZE = 1000;
/** Above the size of any of the store's objects, and a number that every server can parse. */
const MAX_OFFSET = 2 ** 31 - 1;

/** Names in ascending order. `next` is there when more follow. */
export interface NamePage {
  names: string[];
  next: string | undefined;
}

/** Takes the bytes from `start` up to `end` out of a reply, which may hold the whole object. */
async function readBody(
  attempt: RequestAttempt,
  { Body, ContentRange, ContentLength }: GetObjectCommandOutput,
  start: number,
  end: number,
): Promise<Buffer> {
  const [, first = 0, size = ContentLength] = /(\d+)-\d+\/(\d+|\*)/.exec(ContentRange ?? '') ?? [];
  let position = Number(first);
  const chunks: Buffer[] = [];
  for await (const chunk of Body as Readable) {
    attempt.progress(chunk.length);
    const part = chunk.subarray(Math.max(start - position, 0), Math.max(end - position, 0));
    if (part.length > 0) chunks.push(part);
    position += chunk.length;
    // Leaving early closes the connection, so do it only when the server sends more than was asked.
    if (position > Math.max(end, 1)) break;
  }
  if (Number(first) > start || position < Math.min(end, Number(size))) {
    throw replyError('IncompleteBody', `It sent bytes ${first} to ${position}`, 200);
  }
  return Buffer.concat(chunks);
}

/** S3's calls on the objects under one prefix. Each is one request, unless it has to be retried. */
export class S3Bucket {
  readonly #sdk = loadSdk();
  readonly #requests: RequestRunner;
  readonly #bucket: string;
  readonly #prefix: string;

  constructor(settings: S3Settings) {
    this.#requests = new RequestRunner(this.#sdk, settings);
    this.#bucket = settings.bucket;
    this.#prefix = settings.prefix && `${settings.prefix}/`;
  }

  /** The bytes from `start` up to `end` or the object's own end; `undefined` if there is none. */
  read(name: string, start: number, end: number): Promise<Buffer | undefined> {
    // HTTP has no empty range, so one byte is asked for to learn whether the object is there.
    const [from, to] = start < Math.min(end, MAX_OFFSET) ? [start, end] : [0, 0];
    const last = to > MAX_OFFSET ? '' : Math.max(to - 1, 0);
    const Range = from === 0 && last === '' ? undefined : `bytes=${from}-${last}`;
    return this.#requests.run('Reading', async (attempt) => {
      try {
        const command = new this.#sdk.GetObjectCommand({ ...this.#object(name), Range });
        return await readBody(attempt, await attempt.send(command), from, to);
      } catch (error) {
        // Any other 404 is a missing bucket or a wrong endpoint, and must not look like a miss.
        if ((error as Error).name === 'NoSuchKey') return undefined;
        if (Range && statusOf(error) === 416) return Buffer.alloc(0);
        throw error;
      }
    });
  }

  /** A reply to HEAD has no body to say what is missing, so a missing bucket gives `false` too. */
  has(name: string): Promise<boolean> {
    return this.#requests.run('Reading', (attempt) =>
      attempt.send(new this.#sdk.HeadObjectCommand(this.#object(name))).then(
        () => true,
        (error) => (statusOf(error) === 404 ? false : Promise.reject(error)),
      ),
    );
  }

  write(name: string, Body: Buffer): Promise<void> {
    return this.#requests.run('Writing', async (attempt) => {
      const command = new this.#sdk.PutObjectCommand({ ...this.#object(name), Body });
      // A web server at a wrong endpoint may answer 200 to anything. S3 always gives an ETag.
      if (!(await attempt.send(command)).ETag) throw replyError('NotS3', 'It gave no ETag', 200);
    });
  }

  list(start: string, from: { after?: string; next?: string | undefined }): Promise<NamePage> {
    return this.#requests.run('Listing', async (attempt) => {
      const page = await attempt.send(
        new this.#sdk.ListObjectsV2Command({
          Bucket: this.#bucket,
          Prefix: this.#prefix + start,
          // What is in a deeper folder belongs to another store.
          Delimiter: '/',
          MaxKeys: BATCH_SIZE,
          StartAfter: from.after && this.#prefix + from.after,
          ContinuationToken: from.next,
        }),
      );
      const next = page.IsTruncated ? page.NextContinuationToken : undefined;
      if (page.IsTruncated !== false && (!next || next === from.next)) {
        throw replyError('IncompleteListing', 'It gave no way to the next page', 200);
      }
      const names = (page.Contents ?? []).map(({ Key = '' }) => Key.slice(this.#prefix.length));
      return { names, next };
    });
  }

  /** Deletes up to `BATCH_SIZE` objects. S3 does not say which of them existed. */
  async delete(names: string[]): Promise<void> {
    if (names.length === 0) return;
    let Objects = names.map((name) => ({ Key: this.#prefix + name }));
    await this.#requests.run('Deleting', async (attempt) => {
      if (names.length === 1) {
        const command = new this.#sdk.DeleteObjectCommand(this.#object(names[0] as string));
        await attempt.send(command).catch((error) => {
          if (error.name !== 'NoSuchKey') throw error;
        });
        return;
      }
      const input = { Bucket: this.#bucket, Delete: { Objects, Quiet: true } };
      const { Errors = [] } = await attempt.send(new this.#sdk.DeleteObjectsCommand(input));
      const failed = Errors.filter(({ Code }) => Code !== 'NoSuchKey');
      if (!failed[0]) return;
      // Only those that failed are sent again.
      if (failed.every(({ Key }) => Key)) Objects = failed.map(({ Key = '' }) => ({ Key }));
      const { Code = 'Error', Key } = failed[0];
      const message = `${failed.length} of ${names.length} objects stay, such as ${Key}`;
      throw replyError(Code, message, 200);
    });
  }

  close(): void {
    this.#requests.close();
  }

  #object(name: string): { Bucket: string; Key: string } {
    return { Bucket: this.#bucket, Key: this.#prefix + name };
  }
}
