import { get, linkTo } from './api.js';
import { html, part, whenChanged } from './dom.js';

const PAGE = 1000;

const list = part('#items');
const filter = /** @type {HTMLInputElement} */ (part('#filter'));
const more = part('#more');
const none = part('#no-items');

/** The list of items at the side. */
export class ItemList {
  /** @type {string[]} */
  names = [];
  /** @type {string | undefined} */
  #current;
  #pages = 1;

  constructor() {
    filter.addEventListener('input', () => this.#draw());
    more.addEventListener('click', () => {
      this.#pages++;
      more.hidden = true;
    });
    part('nav').addEventListener('keydown', (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!step) return;
      event.preventDefault();
      const stops = [filter, ...list.querySelectorAll('a')];
      stops[stops.findIndex((stop) => stop.matches(':focus')) + step]?.focus();
    });
  }

  /** @param {AbortSignal} signal */
  async refresh(signal) {
    /** @type {string[]} */
    const names = [];
    for (let page = 0; page < this.#pages && names.length === page * PAGE; page++) {
      /** @type {string[]} */
      const found = await get(`beams/?start=${names.length}&limit=${PAGE}`, signal);
      names.push(...found);
    }
    this.names = names;
    more.hidden = names.length < this.#pages * PAGE;
    filter.hidden = names.length === 0;
    this.#draw();
  }

  /** @param {string | undefined} name */
  select(name) {
    this.#current = name;
    for (const link of list.querySelectorAll('a')) {
      link.ariaCurrent = link.textContent === name ? 'page' : null;
    }
  }

  #draw() {
    const wanted = filter.value.toLowerCase();
    const shown = this.names.filter((name) => name.toLowerCase().includes(wanted));
    none.hidden = shown.length > 0;
    none.textContent = this.names.length > 0 ? 'None matches.' : 'No items yet';
    this.#drawLinks(shown);
  }

  #drawLinks = whenChanged((/** @type {string[]} */ names) => {
    const focused = list.querySelector('a:focus')?.textContent;
    const links = names.map((name) => html('a', { href: linkTo(name), title: name }, name));
    list.replaceChildren(...links.map((link) => html('li', {}, link)));
    links.find((link) => link.textContent === focused)?.focus();
    this.select(this.#current);
  });
}
