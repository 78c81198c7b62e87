import { linkTo } from './api.js';
import { part } from './dom.js';
import { ItemList } from './item-list.js';
import { showItem } from './item-view.js';
import { poll } from './poll.js';
import { emptyScreen, tokenScreen } from './screens.js';

const main = part('main');
const list = new ItemList();

/** Fires when the page is locked. */
let session = new AbortController();
/** Fires when another item is opened. */
let view = new AbortController();

function nameInAddress() {
  try {
    return decodeURIComponent(location.hash.slice('#/'.length)) || undefined;
  } catch {
    return undefined;
  }
}

function openItem() {
  if (session.signal.aborted) return;
  view.abort();
  view = new AbortController();
  const name = nameInAddress();
  document.title = name ? `${name} · Beamstore` : 'Beamstore';
  list.select(name);
  if (name) showItem(main, name, view.signal);
  else main.replaceChildren();
}

function start() {
  session = new AbortController();
  const { signal } = session;
  openItem();
  poll(2000, signal, async () => {
    await list.refresh(signal);
    if (nameInAddress()) return;
    const [first] = list.names;
    if (first !== undefined) location.replace(linkTo(first));
    else if (!main.firstChild) main.append(emptyScreen());
  });
}

addEventListener('locked', () => {
  if (session.signal.aborted) return;
  session.abort();
  view.abort();
  main.replaceChildren(tokenScreen(start));
  main.querySelector('input')?.focus();
});
addEventListener('hashchange', openItem);
// A keyboard should not have to go through a long list to reach the item that it chose.
part('#items').addEventListener('click', () => main.focus());
start();
