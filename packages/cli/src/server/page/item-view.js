/** @import { Graph, Timeline } from '../views.js' */
/** @import { Format } from './item-layout.js' */
import { get, hasCode, pathOf } from './api.js';
import { ClipForm } from './clip-form.js';
import { whenChanged } from './dom.js';
import { itemLayout } from './item-layout.js';
import { sumOf } from './lane.js';
import { Player } from './player.js';
import { poll } from './poll.js';
import { recordingView } from './recording-view.js';
import { missingScreen } from './screens.js';
import { Subtitles } from './subtitles.js';
import { TimelineView } from './timeline.js';
import { timelineFeed } from './timeline-feed.js';
import { counted, formatBytes, formatTime } from './units.js';

/** @param {Timeline['streams']} streams */
const bytesOf = (streams) => streams.reduce((sum, { buckets }) => sum + sumOf(buckets, 'bytes'), 0);

/** @param {Timeline} timeline */
function summaryOf({ start, end, streams }) {
  const length = start !== null && end !== null && formatTime(end - start, 1);
  return [length, counted(streams.length, 'stream'), formatBytes(bytesOf(streams))]
    .filter(Boolean)
    .join(' · ');
}

/** @param {string} name @param {Format} format @param {AbortSignal} signal */
function itemView(name, format, signal) {
  const player = new Player(name, signal);
  const subtitles = new Subtitles(name, player.video);
  const chart = new TimelineView({
    seek(time) {
      player.seek(time);
      chart.showTime(time);
    },
    pick: (from, to) => clip.pick(from, to),
  });
  const clip = new ClipForm(name, (from, to) => chart.showRange(from, to));
  const showTime = () => chart.showTime(player.time);
  const controls = { player, chart, clip, showTime, goLive: () => player.goLive() };
  const { element, live, summary, graph } = itemLayout(name, format, controls, signal);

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
    subtitles.update(format.streams, timeline, () => player.time - player.video.currentTime);
    chart.update(timeline, clip.zero);
    chart.showTime(player.time);
    chart.showRange(...clip.range);
    graph.update(relations);
  }

  const nextTimeline = timelineFeed(name, signal);
  async function refresh() {
    /** @type {[Timeline, Graph]} */
    const [timeline, relations] = await Promise.all([
      nextTimeline(),
      get(pathOf(name, '/relations'), signal),
    ]);
    update(timeline, relations);
  }
  return { element, refresh };
}

/**
 * Shows an item and keeps it up to date, until the signal fires.
 * @param {HTMLElement} main
 * @param {string} name
 * @param {AbortSignal} signal
 */
export function showItem(main, name, signal) {
  /** @type {ReturnType<typeof itemView> | undefined} */
  let view;
  let life = new AbortController();
  signal.addEventListener('abort', () => life.abort());

  // An item that has been replaced or deleted starts afresh.
  const show = whenChanged((/** @type {Format | null} */ format) => {
    life.abort();
    life = new AbortController();
    const viewOf = format?.time_of_day ? recordingView : itemView;
    view = format ? viewOf(name, format, life.signal) : undefined;
    main.replaceChildren(view?.element ?? missingScreen(name));
  });

  main.replaceChildren();
  poll(1000, signal, async () => {
    try {
      /** @type {Format} */
      const format = await get(pathOf(name, '.json'), signal);
      if (signal.aborted) return;
      // A recording goes on playing while its streams change.
      show(format.time_of_day ? { ...format, streams: [] } : format);
      await view?.refresh();
    } catch (error) {
      if (signal.aborted || !hasCode(error, 'ITEM_NOT_FOUND')) throw error;
      show(null);
    }
  });
}
