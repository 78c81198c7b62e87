// All that the extension needs of a Prisma client. The names with underscores are not Prisma's
// public API, which tells neither of relations nor of transactions: check them when upgrading.

import { BeamstoreError } from '@beamstore/core';
import type { PrismaTransaction } from './query-runner.js';
import { type Models, Schema } from './schema.js';

export interface PrismaClientShape {
  $extends(extension: object): unknown;
  $transaction(work: unknown, options: unknown): PromiseLike<unknown>;
  $queryRaw(sql: object): PromiseLike<unknown>;
  $queryRawUnsafe(sql: string, ...values: unknown[]): PromiseLike<unknown>;
  _runtimeDataModel?: { models: Models };
  _engineConfig?: { inlineSchema?: string };
  _createPrismaPromise<T>(run: (transaction?: PrismaTransaction) => T): PromiseLike<T>;
}

/** What a query extension is called with. */
export interface Operation {
  model?: string;
  operation: string;
  args: object;
  query(args: object): PromiseLike<unknown>;
  __internalParams: { transaction?: PrismaTransaction; dataPath?: string[] };
}

export function schemaOf(client: PrismaClientShape): Schema {
  const models = client._runtimeDataModel?.models;
  const text = client._engineConfig?.inlineSchema;
  if (models && text && typeof client._createPrismaPromise === 'function') {
    return new Schema(models, text);
  }
  const message = 'prismaCache cannot read the schema of this client. It needs Prisma 7.';
  throw new BeamstoreError('MISSING_CAPABILITY', message);
}

/** The interactive transaction that a client belongs to, if any. No query is sent. */
export const transactionOf = (client: PrismaClientShape) =>
  client._createPrismaPromise(async (transaction) => transaction).then((found) => found);
