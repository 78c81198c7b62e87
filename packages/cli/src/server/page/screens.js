// What the page shows in place of an item.

import { signIn } from './api.js';
import { html } from './dom.js';

/** @param {string} title @param {(Node | string)[]} children */
const screen = (title, ...children) =>
  html('section', { class: 'screen' }, html('h1', {}, title), ...children);

/** @param {string} purpose @param {string} command */
const step = (purpose, command) =>
  html('li', {}, purpose, html('pre', {}, html('code', {}, command)));

export const emptyScreen = () =>
  screen(
    'Nothing is stored yet',
    html('p', {}, 'Add an item from another terminal, and it will appear here by itself.'),
    html(
      'ul',
      {},
      step('Import a file', 'beamstore import film.mp4'),
      step(
        'Or record a live stream',
        'ffmpeg -re -i film.mp4 -c copy -f mpegts - |\n  beamstore import - --live --name studio',
      ),
    ),
    html(
      'p',
      {},
      'Run it in the same folder as the server, or with the same ',
      html('code', {}, '--store'),
      '.',
    ),
  );

/** @param {string} name */
export const missingScreen = (name) =>
  screen(
    'No such item',
    html('p', {}, `“${name}” is not in this store. It will open if it appears.`),
  );

/** @param {() => void} onUnlocked */
export function tokenScreen(onUnlocked) {
  const input = html('input', { type: 'password', 'aria-label': 'Token', required: '' });
  const problem = html('p', { class: 'problem', role: 'alert' });
  const form = html('form', {}, input, html('button', { class: 'primary' }, 'Unlock'));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    signIn(input.value.trim()).then(onUnlocked, () => {
      problem.textContent = 'The server did not accept that token.';
      input.select();
    });
  });
  const hint = html('p', {}, 'Enter the token that this server was started with.');
  return screen('This store is locked', hint, form, problem);
}
