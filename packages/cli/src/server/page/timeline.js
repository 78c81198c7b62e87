/** @import { Timeline } from '../views.js' */
import { html, whenChanged } from './dom.js';
import { drawLane } from './lane.js';
import { formatRate, formatTime } from './units.js';

const RULER_STEPS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600];
const LABEL_PIXELS = 90;

/** A pointer that moves less than this has clicked, not dragged. */
const DRAG_PIXELS = 4;

/**
 * @typedef {object} Actions
 * @property {(time: number) => void} seek
 * @property {(from: number, to: number) => void} pick
 */

/** All streams over one axis of time, with the playhead and the picked range. */
export class TimelineView {
  #ruler = html('div', { class: 'ruler', 'aria-hidden': 'true' });
  #lanes = html('div');
  #picked = html('div', { class: 'picked', hidden: '' });
  #playhead = html('div', {
    class: 'playhead',
    role: 'slider',
    tabindex: 0,
    'aria-label': 'Playhead',
  });
  element = html('div', { class: 'chart' }, this.#ruler, this.#lanes, this.#picked, this.#playhead);
  /** Says what is under the pointer. */
  readout = html('span', { class: 'readout' });

  /** How a time is written. @type {(time: number, digits: number) => string} */
  label = (time, digits) => formatTime(time - this.#zero, digits);

  /** @type {Timeline['streams']} */
  #streams = [];
  #scale = { start: 0, end: 0, step: 1 };
  /** The time that is shown as 0:00. */
  #zero = 0;
  #time = 0;

  /** @param {Actions} actions */
  constructor(actions) {
    this.#watchPointer(actions);
    this.#playhead.addEventListener('keydown', (event) => {
      const { start, end } = this.#scale;
      const moves = {
        ArrowLeft: -1,
        ArrowDown: -1,
        ArrowRight: 1,
        ArrowUp: 1,
        PageDown: -10,
        PageUp: 10,
        Home: -Infinity,
        End: Infinity,
      };
      const move = new Map(Object.entries(moves)).get(event.key);
      if (move === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      actions.seek(Math.max(start, Math.min(this.#time + move * (event.shiftKey ? 0.1 : 1), end)));
    });
  }

  /** @param {Timeline} timeline @param {number} zero */
  update({ start, end, step, streams }, zero) {
    this.#scale = { start: start ?? 0, end: end ?? 0, step };
    this.#streams = streams;
    this.#zero = zero;
    this.#playhead.hidden = this.#ruler.hidden = start === null;
    this.#draw([this.#scale, streams, zero, this.element.clientWidth]);
  }

  /** @param {number} time */
  showTime(time) {
    this.#time = time;
    this.#playhead.style.left = this.#place(time);
    this.#playhead.classList.toggle(
      'elsewhere',
      time < this.#scale.start || time > this.#scale.end,
    );
    Object.assign(this.#playhead, {
      ariaValueMin: (this.#scale.start - this.#zero).toFixed(1),
      ariaValueMax: (this.#scale.end - this.#zero).toFixed(1),
      ariaValueNow: (time - this.#zero).toFixed(1),
      ariaValueText: this.label(time, 1),
    });
  }

  /** @param {number | undefined} from @param {number | undefined} to */
  showRange(from, to) {
    this.#picked.hidden = from === undefined && to === undefined;
    this.#picked.style.left = this.#place(from ?? -Infinity);
    this.#picked.style.right = `calc(100% - ${this.#place(to ?? Infinity)})`;
  }

  #draw = whenChanged((/** @type {unknown} */ _) => {
    this.#lanes.replaceChildren(...this.#streams.map((stream) => drawLane(stream, this.#scale)));
    const { start, end } = this.#scale;
    const least = ((end - start) * LABEL_PIXELS) / Math.max(this.element.clientWidth, LABEL_PIXELS);
    const step = RULER_STEPS.find((each) => each >= least) ?? Math.ceil(least / 3600) * 3600;
    const first = Math.ceil((start - this.#zero) / step);
    const length = Math.ceil((end - least / 2 - this.#zero) / step) - first;
    const labels = Array.from({ length }, (_, nth) => {
      const label = html(
        'span',
        {},
        this.label(this.#zero + (first + nth) * step, step < 1 ? 1 : 0),
      );
      label.style.left = this.#place(this.#zero + (first + nth) * step);
      return label;
    });
    this.#ruler.replaceChildren(...labels);
  });

  /** @param {number} time */
  #place(time) {
    const { start, end } = this.#scale;
    return `${Math.max(0, Math.min((time - start) / (end - start || 1), 1)) * 100}%`;
  }

  /** @param {PointerEvent} event */
  #timeAt({ clientX }) {
    const { left, width } = this.element.getBoundingClientRect();
    const { start, end } = this.#scale;
    return start + Math.max(0, Math.min((clientX - left) / width, 1)) * (end - start);
  }

  /** @param {number} time */
  #describe(time) {
    const { step } = this.#scale;
    const rates = this.#streams.flatMap(({ kind, buckets, gaps }) => {
      if (gaps.some(({ from, to }) => from <= time && time < to)) return `${kind} gap`;
      const bucket = buckets.find(({ at }) => at <= time && time < at + step);
      return bucket ? `${kind} ${bucket.expired ? 'expired' : formatRate(bucket.bytes, step)}` : [];
    });
    return [this.label(time, 2), ...rates].join(' · ');
  }

  /** @param {Actions} actions */
  #watchPointer({ seek, pick }) {
    const { element } = this;
    /** @type {{ x: number, time: number, isDrag: boolean } | undefined} */
    let press;
    element.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      element.setPointerCapture(event.pointerId);
      press = { x: event.clientX, time: this.#timeAt(event), isDrag: false };
    });
    element.addEventListener('pointermove', (event) => {
      const time = this.#timeAt(event);
      this.readout.textContent = this.#describe(time);
      if (!press) return;
      press.isDrag ||= Math.abs(event.clientX - press.x) > DRAG_PIXELS;
      if (press.isDrag) pick(Math.min(press.time, time), Math.max(press.time, time));
    });
    element.addEventListener('pointerup', () => {
      if (press && !press.isDrag) seek(press.time);
    });
    element.addEventListener('lostpointercapture', () => {
      press = undefined;
    });
    element.addEventListener('pointerleave', () => this.readout.replaceChildren());
  }
}
