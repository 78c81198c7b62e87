import { pathOf, reasonOf, request } from './api.js';
import { button, html } from './dom.js';
import { formatTime, parseTime } from './units.js';

const CONTAINERS = ['mp4', 'mkv', 'mov', 'webm', 'ts'];

/** @typedef {number | undefined} End A time on the item's clock, or the item's own end. */

/** The range to download. */
export class ClipForm {
  #from = html('input', { placeholder: 'start', autocomplete: 'off' });
  #to = html('input', { placeholder: 'end', autocomplete: 'off' });
  #container = html(
    'select',
    { 'aria-label': 'Container' },
    ...CONTAINERS.map((type) => html('option', {}, type)),
  );
  #note = html('span', { class: 'note', role: 'status' });
  element = html(
    'form',
    { class: 'clip' },
    html('label', {}, 'From', this.#from),
    html('label', {}, 'To', this.#to),
    button('Clear', () => this.pick(undefined, undefined)),
    this.#note,
    this.#container,
    html('button', { class: 'primary' }, 'Download'),
  );

  /** The time that is shown as 0:00. */
  zero = 0;
  /** How times are written, and read: as a time, or else as what is wrong with the text. */
  notation = {
    format: (/** @type {number} */ time) => formatTime(time - this.zero, 2),
    /** @type {(text: string) => number | string} */
    parse: (text) => {
      const time = this.zero + parseTime(text);
      return Number.isNaN(time) ? 'Write a time such as 90 or 1:30.5.' : time;
    },
  };
  #name;
  #onChange;

  /** @param {string} name @param {(from: End, to: End) => void} onChange */
  constructor(name, onChange) {
    this.#name = name;
    this.#onChange = onChange;
    this.element.addEventListener('input', () => this.#changed());
    this.element.addEventListener('submit', (event) => {
      event.preventDefault();
      if (!this.#problem) this.#download().catch((error) => this.#say(reasonOf(error), true));
    });
    this.#changed();
  }

  /** @returns {[End, End]} */
  get range() {
    if (this.#problem) return [undefined, undefined];
    return /** @type {[End, End]} */ ([this.#read(this.#from), this.#read(this.#to)]);
  }

  /** @param {End} from @param {End} to */
  pick(from, to) {
    const text = (/** @type {End} */ end) => (end === undefined ? '' : this.notation.format(end));
    this.#from.value = text(from);
    this.#to.value = text(to);
    this.#changed();
  }

  /** Moves one end, and lets go of the other if it is in the way. @param {'from' | 'to'} end @param {number} time */
  mark(end, time) {
    const [from = -Infinity, to = Infinity] = this.range;
    const kept = (/** @type {number} */ other) => (Number.isFinite(other) ? other : undefined);
    if (end === 'from') this.pick(time, to > time ? kept(to) : undefined);
    else this.pick(from < time ? kept(from) : undefined, time);
  }

  /** @param {HTMLInputElement} input */
  #read({ value }) {
    return value.trim() === '' ? undefined : this.notation.parse(value);
  }

  get #problem() {
    const [from = -Infinity, to = Infinity] = [this.#read(this.#from), this.#read(this.#to)];
    if (typeof from === 'string') return from;
    if (typeof to === 'string') return to;
    return to < from ? 'The range ends before it starts.' : undefined;
  }

  /** @param {string} text @param {boolean} isProblem */
  #say(text, isProblem) {
    this.#note.textContent = text;
    this.#note.classList.toggle('problem', isProblem);
  }

  #changed() {
    const [from, to] = this.range;
    const length = from !== undefined && to !== undefined && `${formatTime(to - from, 2)} long`;
    const hint = 'Drag on the timeline, or press I and O, to pick a range.';
    this.#say(this.#problem ?? (length || hint), Boolean(this.#problem));
    this.#onChange(from, to);
  }

  async #download() {
    const [from, to] = this.range.map((end) =>
      end === undefined ? end : `${Number(end.toFixed(6))}s`,
    );
    const file = `${from ?? 'first'}-${to ?? 'last'}.${this.#container.value}`;
    const href = pathOf(this.#name, `/all/${file}?clock=pts`);
    // A browser would say only that a download failed, so the start of it is tried here first.
    const trial = await request(href, {});
    await trial.body?.cancel();
    html('a', { href, download: '' }).click();
  }
}
