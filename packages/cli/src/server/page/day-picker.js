import { button, html } from './dom.js';
import { formatLocal, parseLocal, windowAround, ZONE } from './local-time.js';

const LENGTHS = { Day: 86_400, Hour: 3600, '5 minutes': 300 };

/** Which stretch of a recording the timeline shows, and the way to any date and time. */
export class DayPicker {
  #title = html('b');
  #length = html(
    'select',
    { 'aria-label': 'Zoom' },
    ...Object.entries(LENGTHS).map(([label, value]) => html('option', { value }, label)),
  );
  #time = html('input', { type: 'datetime-local', step: 1, 'aria-label': 'Date and time' });
  #note = html('span', { class: 'note', role: 'status' }, ZONE);
  element = html(
    'form',
    { class: 'clip days' },
    button('‹', () => this.show(this.window.start - 1), { 'aria-label': 'Earlier' }),
    button('›', () => this.show(this.window.end), { 'aria-label': 'Later' }),
    this.#length,
    this.#title,
    this.#note,
    this.#time,
    html('button', {}, 'Play from here'),
  );

  window = { start: 0, end: 0 };
  #playing = Number.NaN;
  #onChange;

  /** @param {(time: number) => void} play @param {() => void} onChange */
  constructor(play, onChange) {
    this.#onChange = onChange;
    this.#length.addEventListener('change', () =>
      this.show(this.#has(this.#playing) ? this.#playing : this.window.start),
    );
    this.element.addEventListener('submit', (event) => {
      event.preventDefault();
      const time = parseLocal(this.#time.value);
      this.#note.textContent = typeof time === 'string' ? time : ZONE;
      this.#note.classList.toggle('problem', typeof time === 'string');
      if (typeof time === 'string') return;
      this.show(time);
      play(time);
    });
  }

  /** @param {number} time */
  show(time) {
    this.window = windowAround(time, Number(this.#length.value));
    this.#title.textContent = new Date(time * 1000).toLocaleDateString('en-GB', {
      dateStyle: 'full',
    });
    this.#time.value ||= formatLocal(time).replace(' ', 'T');
    this.#onChange();
  }

  /** Goes along with the playhead, unless another stretch is being looked at. @param {number} time */
  follow(time) {
    if (this.#has(this.#playing) && !this.#has(time)) this.show(time);
    this.#playing = time;
  }

  /** @param {number} time */
  #has(time) {
    return this.window.start <= time && time < this.window.end;
  }
}
