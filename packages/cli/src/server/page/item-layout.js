/** @import { ClipForm } from './clip-form.js' */
/** @import { TimelineView } from './timeline.js' */
import { pathOf } from './api.js';
import { button, html } from './dom.js';
import { graphView } from './graph.js';

/** @typedef {{ streams: { codecpar?: { name?: string } }[], metadata?: Record<string, unknown>, time_of_day?: boolean }} Format */

/**
 * @typedef {object} Controls
 * @property {{ element: HTMLElement, video: HTMLVideoElement, time: number, toggle(): void }} player
 * @property {TimelineView} chart
 * @property {ClipForm} clip
 * @property {() => void} showTime Moves the playhead to the player's time.
 * @property {() => void} goLive
 * @property {Node[]} [above] What goes above the chart.
 */

const MARKS = { rate: 'bit rate', keyframe: 'keyframe', gap: 'gap', expired: 'expired' };

/** @param {string} title @param {Node[]} beside @param {Node[]} children */
const card = (title, beside, ...children) =>
  html(
    'section',
    { class: 'card', 'aria-label': title },
    html('header', {}, html('h2', {}, title), ...beside),
    ...children,
  );

/** @param {Format} format */
function tagsOf({ metadata }) {
  const rows = Object.entries(metadata ?? {}).flatMap(([tag, value]) => [
    html('dt', {}, tag),
    html('dd', {}, typeof value === 'string' ? value : JSON.stringify(value)),
  ]);
  return rows.length > 0 ? html('dl', {}, ...rows) : html('p', { class: 'muted' }, 'None.');
}

/** @param {Controls['player']} player @param {ClipForm} clip @param {AbortSignal} signal */
function watchKeys(player, clip, signal) {
  /** @type {Record<string, () => void>} */
  const actions = {
    k: () => player.toggle(),
    i: () => clip.mark('from', player.time),
    o: () => clip.mark('to', player.time),
  };
  /** @param {KeyboardEvent} event */
  function onKey({ key, target, ctrlKey, metaKey, altKey }) {
    const isTyping = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
    if (!(isTyping || ctrlKey || metaKey || altKey)) actions[key.toLowerCase()]?.();
  }
  addEventListener('keydown', onKey, { signal });
}

/**
 * Lays out an item's controls, and connects the keys and the playhead to its player.
 * @param {string} name @param {Format} format @param {Controls} controls @param {AbortSignal} signal
 */
export function itemLayout(name, format, controls, signal) {
  const { player, chart, clip, showTime, goLive, above = [] } = controls;
  const graph = graphView(name, signal);
  const summary = html('p', { class: 'muted' }, 'Reading…');
  const live = button('Live', goLive, {
    class: 'live',
    title: 'Play from the live edge',
    hidden: '',
  });
  const marks = Object.entries(MARKS).map(([mark, label]) => html('span', { class: mark }, label));
  const element = html(
    'article',
    {},
    html(
      'header',
      {},
      html('h1', { title: name }, name),
      live,
      summary,
      html('a', { href: pathOf(name, '.json') }, 'JSON'),
      html('a', { href: pathOf(name, '/index.m3u8') }, 'HLS'),
    ),
    player.element,
    html('aside', {}, card('Relations', [], graph.element), card('Tags', [], tagsOf(format))),
    card(
      'Timeline',
      [chart.readout, html('p', { class: 'legend' }, ...marks)],
      ...above,
      chart.element,
      clip.element,
    ),
  );

  watchKeys(player, clip, signal);
  function followPlayer() {
    showTime();
    if (!player.video.paused && !signal.aborted) requestAnimationFrame(followPlayer);
  }
  player.video.addEventListener('play', followPlayer);
  player.video.addEventListener('timeupdate', showTime);
  return { element, live, summary, graph };
}
