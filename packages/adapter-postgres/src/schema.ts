// The tables, and the functions that read and write them. A function keeps its plans on the server
// with no prepared statement, so it is fast behind a pooler too. Stored data depends on the tables,
// and running processes on the functions: to change one, add another under a new name.

import { createHash } from 'node:crypto';
import { BeamstoreError } from '@beamstore/core';
import type { PostgresSession } from './connections.js';

const LAYOUT = 1;
/** A longer value is read in pieces, since as hex it could be more than a string can hold. */
const PIECE = 8 * 1024 * 1024;

export const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;

/** The number of an advisory lock. */
export const lockOf = (schema: string, partition: string) =>
  createHash('sha256').update(`${schema}\0${partition}`).digest().readBigInt64BE();

/** A plan is made once, perhaps while a table is still small, so it is held to the index. */
const BY_INDEX = `SET plan_cache_mode = force_generic_plan SET enable_seqscan = off
  SET enable_bitmapscan = off SET jit = off`;
const LOADS = `RETURNS TABLE (part int, nth bigint, number float8, head bytea, body bytea)
  LANGUAGE plpgsql STABLE ${BY_INDEX}`;
const WRITES = `RETURNS void LANGUAGE plpgsql ${BY_INDEX}`;
const NOW = 'floor(extract(epoch FROM clock_timestamp()) * 1000)::float8';
const IN_SPAN = 'e.name = q.name AND e.field >= q.low AND e.field < q.high';

function definitions(schema: string): string[] {
  const [keys, entries] = [`${schema}.beamstore_keys`, `${schema}.beamstore_entries`];
  // A string and not a dollar quote, which the schema's name could end.
  const define = (signature: string, kind: string, body: string) =>
    `CREATE FUNCTION ${schema}.beamstore_${signature} ${kind}
     AS E'${body.replace(/['\\]/g, '$&$&')}'`;
  const inOrder = (direction: string, when: string) =>
    `(SELECT e.field, e.value FROM ${entries} e WHERE ${when} AND ${IN_SPAN}
      ORDER BY e.field ${direction} OFFSET q.skip LIMIT q.most)`;
  return [
    // Rows are rewritten often. Room in each page lets that leave the indexes alone.
    `CREATE TABLE ${keys} (
       name bytea PRIMARY KEY, meta bytea NOT NULL, expires_at float8, value bytea
     ) WITH (fillfactor = 80, autovacuum_vacuum_scale_factor = 0.05)`,
    // Media does not compress, and a part of an uncompressed value can be read alone.
    `ALTER TABLE ${keys} ALTER value SET STORAGE EXTERNAL`,
    `CREATE INDEX ON ${keys} (expires_at) WHERE expires_at IS NOT NULL`,
    `CREATE TABLE ${entries} (
       name bytea, field bytea, value bytea NOT NULL, PRIMARY KEY (name, field)
     ) WITH (autovacuum_vacuum_scale_factor = 0.05)`,
    `CREATE TABLE ${schema}.beamstore_layout AS SELECT ${LAYOUT} AS version`,
    define(
      'lock(bigint[], int)',
      'RETURNS void LANGUAGE plpgsql',
      `BEGIN
         PERFORM set_config('lock_timeout', $2::text, true),
           set_config('idle_in_transaction_session_timeout', $2::text, true);
         PERFORM pg_advisory_xact_lock(id) FROM unnest($1) id;
       END`,
    ),
    define(
      'load_keys(bytea[], bool[])',
      LOADS,
      `BEGIN RETURN QUERY
         SELECT 1, q.n, k.expires_at, k.meta, CASE WHEN NOT q.wanted THEN NULL
           WHEN length(k.value) <= ${PIECE} THEN k.value
           ELSE substring(k.value FROM skip + 1 FOR ${PIECE}) END
         FROM unnest($1, $2) WITH ORDINALITY q (name, wanted, n),
           LATERAL (SELECT *, generate_series(0,
             CASE WHEN q.wanted THEN greatest(length(value) - 1, 0) ELSE 0 END, ${PIECE}) skip
             FROM ${keys} WHERE name = q.name) k;
         part := 0; number := ${NOW}; RETURN NEXT;
       END`,
    ),
    // The commonest read. A value too long for it comes as NULL.
    define(
      'load_value(bytea, OUT now float8, OUT number float8, OUT head bytea, OUT body bytea)',
      'LANGUAGE plpgsql STABLE SET enable_seqscan = off SET enable_bitmapscan = off',
      `BEGIN
         SELECT expires_at, meta, CASE WHEN length(value) <= ${PIECE} THEN value END
           INTO number, head, body FROM ${keys} WHERE name = $1;
         now := ${NOW};
       END`,
    ),
    define(
      'load_ranges(bytea[], bytea[], bytea[], bool[], bigint[], bigint[], bool[])',
      LOADS,
      `BEGIN RETURN QUERY
         SELECT 2, q.n, NULL::float8, r.field, CASE WHEN q.wanted THEN r.value END
         FROM unnest($1, $2, $3, $4, $5, $6, $7)
           WITH ORDINALITY q (name, low, high, backward, skip, most, wanted, n),
           LATERAL (${inOrder('ASC', 'NOT q.backward')} UNION ALL ${inOrder('DESC', 'q.backward')}) r;
       END`,
    ),
    define(
      'load_counts(bytea[], bytea[], bytea[])',
      LOADS,
      `BEGIN RETURN QUERY
         SELECT 3, q.n, (SELECT count(*)::float8 FROM ${entries} e WHERE ${IN_SPAN}),
           NULL::bytea, NULL::bytea
         FROM unnest($1, $2, $3) WITH ORDINALITY q (name, low, high, n);
       END`,
    ),
    define('delete_keys(bytea[])', WRITES, `BEGIN DELETE FROM ${keys} WHERE name = ANY ($1); END`),
    define(
      'delete_entries(bytea[], bytea[], bytea[])',
      WRITES,
      `DECLARE q record;
       BEGIN FOR q IN SELECT * FROM unnest($1, $2, $3) span (name, low, high) LOOP
         DELETE FROM ${entries} e WHERE ${IN_SPAN};
       END LOOP; END`,
    ),
    define(
      'put_keys(bytea[], bytea[], float8[], bytea[])',
      WRITES,
      `BEGIN INSERT INTO ${keys} AS k SELECT * FROM unnest($1, $2, $3, $4)
         ON CONFLICT (name) DO UPDATE SET meta = excluded.meta, expires_at = excluded.expires_at,
           value = coalesce(excluded.value, k.value);
       END`,
    ),
    define(
      'put_entries(bytea[], bytea[], bytea[])',
      WRITES,
      `BEGIN INSERT INTO ${entries} SELECT * FROM unnest($1, $2, $3)
         ON CONFLICT (name, field) DO UPDATE SET value = excluded.value;
       END`,
    ),
    define(
      'notify(text[], text[])',
      'RETURNS void LANGUAGE plpgsql',
      'BEGIN PERFORM pg_notify(topic, note) FROM unnest($1, $2) q (topic, note); END',
    ),
  ];
}

export const BEGIN = { text: 'BEGIN ISOLATION LEVEL READ COMMITTED', isReusable: true };
export const COMMIT = { text: 'COMMIT', isReusable: true };

/** Makes the tables unless they are there, and then needs no right to make anything. */
export async function prepareSchema(session: PostgresSession, name: string, timeout: number) {
  const schema = quoted(name);
  const find = {
    text: `SELECT c.relname FROM pg_catalog.pg_namespace n LEFT JOIN pg_catalog.pg_class c
      ON c.relnamespace = n.oid AND c.relname = 'beamstore_layout' WHERE n.nspname = $1`,
    values: [name],
  };
  if (!(await session.send([find]))[0]?.[0]) {
    // IF NOT EXISTS fails when two processes run it at once, so they take turns and look again.
    const limit = { text: `SET LOCAL idle_in_transaction_session_timeout = ${timeout}` };
    const lock = { text: `DO 'BEGIN PERFORM pg_advisory_xact_lock(${lockOf(name, '')}); END'` };
    const [found] = await session.send([BEGIN, limit, lock, find]);
    const missing = [
      ...(found ? [] : [`CREATE SCHEMA ${schema}`]),
      ...(found?.[0] ? [] : definitions(schema)),
    ];
    await session.send([...missing.map((text) => ({ text })), COMMIT]);
  }
  const [row] = await session.send([{ text: `SELECT version FROM ${schema}.beamstore_layout` }]);
  const version = Number(row?.[0]);
  if (version === LAYOUT) return;
  const message = `The schema ${schema} has layout ${version}, and this release reads ${LAYOUT}.`;
  throw new BeamstoreError(version > LAYOUT ? 'NEWER_FORMAT' : 'CORRUPT_DATA', message);
}
