import type { Commit } from '../../contract/commit.js';
import type { IDriver } from '../../contract/driver.js';

/** How to verify a store. */
export interface VerifyOptions {
  /** Mend what is found. By default nothing is changed. */
  repair?: boolean | undefined;
  /** Check only that each object is in the archive. By default every byte of it is read. */
  quick?: boolean | undefined;
}

/** Something in a store that is not as it should be. */
export interface Problem {
  /** Records that name items, the state of an item, relations, objects in the archive, or data that nothing leads to. */
  kind: 'catalogue' | 'item' | 'relations' | 'archive' | 'leftover';
  /** The item, where that is known. */
  name: string | undefined;
  message: string;
  /** Media is missing or damaged, which only a backup can mend. */
  unrepairable?: true;
}

/** What `verify` found. */
export interface VerifyReport {
  items: number;
  elements: number;
  /** Elements without all of their payload. It may have expired as meant, so it is no problem. */
  withoutPayload: number;
  /** With `repair`, these have been mended, unless they are `unrepairable`. */
  problems: Problem[];
}

/** Collects problems, and mends them if asked to. */
export class Findings {
  readonly report: VerifyReport = { items: 0, elements: 0, withoutPayload: 0, problems: [] };
  readonly #driver: IDriver;
  readonly #repair: boolean;

  constructor(driver: IDriver, repair: boolean) {
    this.#driver = driver;
    this.#repair = repair;
  }

  async add(problem: Problem, mend: () => Promise<unknown>): Promise<void> {
    if (this.#repair) await mend();
    this.report.problems.push(problem);
  }

  addUnrepairable(problem: Problem): void {
    this.report.problems.push({ ...problem, unrepairable: true });
  }

  /** A problem only if the guards of its remedy hold: otherwise it was a change in progress. */
  async addIfStill(problem: Problem, { guards, writes }: Commit): Promise<boolean> {
    const { committed } = await this.#driver.commit({ guards, writes: this.#repair ? writes : [] });
    if (committed) this.report.problems.push(problem);
    return committed;
  }
}
