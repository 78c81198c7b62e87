import type { DatabaseTransaction, RowChanges, RowQuery } from 'beamstore/adapter';
import { DatabaseDriver } from 'beamstore/adapter';
import Database from 'libsql';

const SETUP = `PRAGMA busy_timeout = 10000; PRAGMA journal_mode = WAL;
  CREATE TABLE IF NOT EXISTS keys (name BLOB PRIMARY KEY, meta BLOB, expiresAt REAL, value BLOB);
  CREATE INDEX IF NOT EXISTS expiry ON keys (expiresAt);
  CREATE TABLE IF NOT EXISTS entries (name BLOB, field BLOB, value BLOB, PRIMARY KEY (name, field));
  CREATE TABLE IF NOT EXISTS log (id INTEGER PRIMARY KEY, topic TEXT, text TEXT)`;
const SPAN = 'FROM entries WHERE name = :name AND field >= :start AND field < :end';
/** libSQL gives a blob as an ArrayBuffer. */
const toBuffer = ([column, cell]: unknown[]) => [
  column,
  cell instanceof ArrayBuffer ? Buffer.from(cell) : cell,
];

/** SQLite has one writer, and waiting for it blocks the thread. So this process takes turns. */
let lastTurn: Promise<unknown> = Promise.resolve();

export class SqliteDriver extends DatabaseDriver {
  readonly #db: Database.Database;
  readonly #statements: Record<string, Database.Statement> = {};
  readonly #timer = setInterval(() => this.#poll(), 20).unref();
  #seen: number;

  constructor(path: string) {
    super();
    this.#db = new Database(path);
    this.#db.exec(SETUP);
    this.#seen = this.#all('SELECT max(id) AS id FROM log')[0].id ?? 0;
  }

  protected transact<T>(_partitions: string[], body: (open: DatabaseTransaction) => Promise<T>) {
    const turn = lastTurn.then(async () => {
      this.#db.exec('BEGIN IMMEDIATE');
      const result = await body({ load: (q) => this.#load(q), write: (c) => this.#write(c) });
      this.#db.exec('COMMIT');
      return result;
    });
    lastTurn = turn.catch(() => this.#db.exec('ROLLBACK')).catch(() => {});
    return turn;
  }

  protected listKeys(start: Buffer, end: Buffer, limit: number) {
    const sql = 'SELECT name, meta FROM keys WHERE name >= ? AND name < ? ORDER BY name LIMIT ?';
    return this.#all(sql, [start, end, limit]);
  }

  protected override listExpired(limit: number) {
    return this.#all('SELECT * FROM keys WHERE expiresAt <= ? LIMIT ?', [Date.now(), limit]);
  }

  /** Every topic is in the log. Catching up first keeps older messages from the new subscriber. */
  protected override listen() {
    this.#poll();
  }

  protected override disconnect() {
    clearInterval(this.#timer);
    this.#db.close();
  }

  #load({ keys, ranges, counts }: RowQuery) {
    const page = (order: string) => `ORDER BY field ${order} LIMIT :limit OFFSET :offset`;
    return {
      now: Date.now(),
      keys: keys.map(({ name }) => this.#all('SELECT * FROM keys WHERE name = ?', [name])[0]),
      ranges: ranges.map(({ reverse, withValue, ...range }) =>
        this.#all(`SELECT field, value ${SPAN} ${page(reverse ? 'DESC' : 'ASC')}`, range),
      ),
      counts: counts.map((span) => this.#all(`SELECT count(*) AS n ${SPAN}`, span)[0].n),
    };
  }

  #write({ deletedKeys, deletedEntries, keys, entries, notifications }: RowChanges) {
    const putKey = `REPLACE INTO keys VALUES
      (:name, :meta, :expiresAt, coalesce(:value, (SELECT value FROM keys WHERE name = :name)))`;
    for (const name of deletedKeys) this.#all('DELETE FROM keys WHERE name = ?', [name]);
    for (const span of deletedEntries) this.#all(`DELETE ${SPAN}`, span);
    for (const row of keys) this.#all(putKey, row);
    for (const row of entries) this.#all('REPLACE INTO entries VALUES (:name,:field,:value)', row);
    for (const row of notifications) this.#all('INSERT INTO log VALUES (NULL, :topic, :text)', row);
    this.#all('DELETE FROM log WHERE id < (SELECT max(id) FROM log) - 10000');
  }

  #poll() {
    for (const row of this.#all('SELECT * FROM log WHERE id > ? ORDER BY id', [this.#seen])) {
      if (row.id > this.#seen + 1) this.reportGap(true);
      this.#seen = row.id;
      this.receive(row);
    }
  }

  #all(sql: string, parameters: object = []) {
    this.#statements[sql] ??= this.#db.prepare(sql);
    const rows = this.#statements[sql].all(parameters) as object[];
    return rows.map((row) => Object.fromEntries(Object.entries(row).map(toBuffer)));
  }
}
