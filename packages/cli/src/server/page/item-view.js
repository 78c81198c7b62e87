/** @import { Graph, Timeline } from '../views.js' */
import { get, hasCode, pathOf } from './api.js';
import { ClipForm } from './clip-form.js';
import { button, html, whenChanged } from './dom.js';
import { graphView } from './graph.js';
import { sumOf } from './lane.js';
import { Player } from './player.js';
import { poll } from './poll.js';
import { missingScreen } from './screens.js';
import { TimelineView } from './timeline.js';
import { timelineFeed } from './timeline-feed.js';
import { counted, formatBytes, formatTime } from './units.js';

/** @typedef {{ streams: { codecpar?: { name?: string } }[], metadata?: Record<string, unknown> }} Format */

const MARKS = { rate: 'bit rate', keyframe: 'keyframe', gap: 'gap', expired: 'expired' };

/** @param {string} title @param {Node[]} beside @param {Node[]} children */
const card = (title, beside, ...children) =>
  html(
    'section',
    { class: 'card', 'aria-label': title },
    html('header', {}, html('h2', {}, title), ...beside),
    ...children,
  );

/** @param {Timeline['streams']} streams */
const bytesOf = (streams) => streams.reduce((sum, { buckets }) => sum + sumOf(buckets, 'bytes'), 0);

/** @param {Timeline} timeline */
function summaryOf({ start, end, streams }) {
  const length = start !== null && end !== null && formatTime(end - start, 1);
  return [length, counted(streams.length, 'stream'), formatBytes(bytesOf(streams))]
    .filter(Boolean)
    .join(' · ');
}

/** @param {Format} format */
function tagsOf({ metadata }) {
  const rows = Object.entries(metadata ?? {}).flatMap(([tag, value]) => [
    html('dt', {}, tag),
    html('dd', {}, typeof value === 'string' ? value : JSON.stringify(value)),
  ]);
  return rows.length > 0 ? html('dl', {}, ...rows) : html('p', { class: 'muted' }, 'None.');
}

/** @param {Player} player @param {ClipForm} clip @param {AbortSignal} signal */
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

/** @param {string} name @param {Format} format @param {AbortSignal} signal */
function itemView(name, format, signal) {
  const player = new Player(name, signal);
  const chart = new TimelineView({
    seek(time) {
      player.seek(time);
      chart.showTime(time);
    },
    pick: (from, to) => clip.pick(from, to),
  });
  const clip = new ClipForm(name, (from, to) => chart.showRange(from, to));
  const graph = graphView(name, signal);
  const summary = html('p', { class: 'muted' }, 'Reading…');
  const live = button('Live', () => player.goLive(), {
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
      chart.element,
      clip.element,
    ),
  );

  watchKeys(player, clip, signal);
  function followPlayer() {
    chart.showTime(player.time);
    if (!player.video.paused && !signal.aborted) requestAnimationFrame(followPlayer);
  }
  player.video.addEventListener('play', followPlayer);
  player.video.addEventListener('timeupdate', () => chart.showTime(player.time));

  /** Where the item started when it was opened. Times stay put while a window rolls. @type {number | null} */
  let zero = null;
  /** @param {Timeline} timeline @param {Graph} relations */
  function update(timeline, relations) {
    zero ??= timeline.start;
    clip.zero = zero ?? 0;
    live.hidden = !timeline.live;
    summary.textContent = summaryOf(timeline);
    const sound = timeline.streams.find(({ kind, count }) => kind === 'audio' && count > 0);
    player.update({
      start: clip.zero,
      isLive: timeline.live,
      bytes: bytesOf(timeline.streams),
      hasPictures: timeline.streams.some(({ kind }) => kind === 'video'),
      soundCodec: sound ? (format.streams[sound.index]?.codecpar?.name ?? 'an unknown codec') : '',
    });
    chart.update(timeline, clip.zero);
    chart.showTime(player.time);
    chart.showRange(...clip.range);
    graph.update(relations);
  }
  return { element, update };
}

/**
 * Shows an item and keeps it up to date, until the signal fires.
 * @param {HTMLElement} main
 * @param {string} name
 * @param {AbortSignal} signal
 */
export function showItem(main, name, signal) {
  const nextTimeline = timelineFeed(name, signal);
  /** @type {ReturnType<typeof itemView> | undefined} */
  let view;
  let life = new AbortController();
  signal.addEventListener('abort', () => life.abort());

  // An item that has been replaced or deleted starts afresh.
  const show = whenChanged((/** @type {Format | null} */ format) => {
    life.abort();
    life = new AbortController();
    view = format ? itemView(name, format, life.signal) : undefined;
    main.replaceChildren(view?.element ?? missingScreen(name));
  });

  main.replaceChildren();
  poll(1000, signal, async () => {
    try {
      /** @type {Format} */
      const format = await get(pathOf(name, '.json'), signal);
      if (signal.aborted) return;
      show(format);
      /** @type {[Timeline, Graph]} */
      const [timeline, graph] = await Promise.all([
        nextTimeline(),
        get(pathOf(name, '/relations'), signal),
      ]);
      view?.update(timeline, graph);
    } catch (error) {
      if (signal.aborted || !hasCode(error, 'ITEM_NOT_FOUND')) throw error;
      show(null);
    }
  });
}
