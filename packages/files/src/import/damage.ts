import { BeamstoreError } from '@beamstore/core';

/** A badly damaged file gets this many sentences, and one more that counts the rest. */
const MAX_WARNINGS = 20;

/** What is wrong with a file. Each finding stops the import or, in a salvage, becomes a warning. */
export class DamageReport {
  readonly isSalvage: boolean;
  readonly #label: string;
  readonly #warnings: string[] = [];
  #count = 0;
  #isCutShort = false;

  constructor(label: string, isSalvage: boolean) {
    this.#label = label;
    this.isSalvage = isSalvage;
  }

  get warnings(): string[] {
    const more = this.#count - this.#warnings.length;
    return [...this.#warnings, ...(more > 0 ? [`There is damage in ${more} more places.`] : [])];
  }

  get isCutShort(): boolean {
    return this.#isCutShort;
  }

  /** The file stops early. `clue` says how that is known. */
  cutShort(clue: string): void {
    if (!this.#isCutShort) this.#add('truncated', clue, 'Every whole packet before that was kept.');
    this.#isCutShort = true;
  }

  /** A stretch of the file cannot be read. */
  unreadable(start: number, end: number): void {
    this.damaged(`bytes ${start} to ${end} cannot be read`, 'The packets there were left out.');
  }

  /** Any other damage. `outcome` is a sentence on what a salvage does about it. */
  damaged(clue: string, outcome: string): void {
    this.#add('damaged', clue, outcome);
  }

  /** The error for a file that stops so early that there is nothing to salvage. */
  beyondSalvage(clue: string): BeamstoreError {
    return this.#error('truncated', clue, 'Nothing can be salvaged from it. Get a whole copy.');
  }

  #add(state: string, clue: string, outcome: string): void {
    if (!this.isSalvage) {
      throw this.#error(state, clue, 'To keep every whole packet, use salvage (--salvage).');
    }
    const warning = `The file is ${state}: ${clue}. ${outcome}`;
    if (this.#warnings.includes(warning)) return;
    if (this.#count++ < MAX_WARNINGS) this.#warnings.push(warning);
  }

  #error(state: string, clue: string, advice: string): BeamstoreError {
    const message = `Could not read ${this.#label}, which is ${state}: ${clue}. ${advice}`;
    return new BeamstoreError('DAMAGED_MEDIA', message);
  }
}
