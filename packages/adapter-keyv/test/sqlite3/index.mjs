// The calls of the package sqlite3 that @keyv/sqlite makes. That package needs an install script,
// and libSQL's build of SQLite does not.

import Libsql from 'libsql';

class Database {
  #db;

  constructor(path, done) {
    this.#db = new Libsql(path);
    setImmediate(done);
  }

  all(sql, ...rest) {
    const done = rest.pop();
    setImmediate(() => {
      try {
        done(null, this.#db.prepare(sql).all(rest.flat()));
      } catch (error) {
        done(error);
      }
    });
  }

  close(done) {
    this.#db.close();
    done();
  }
}

export default { Database };
