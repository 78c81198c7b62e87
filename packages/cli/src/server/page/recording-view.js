/** @import { Graph, Timeline } from '../views.js' */
/** @import { Format } from './item-layout.js' */
import { get, pathOf } from './api.js';
import { ClipForm } from './clip-form.js';
import { DayPicker } from './day-picker.js';
import { itemLayout } from './item-layout.js';
import { sumOf } from './lane.js';
import { formatExact, formatLocal, parseLocal } from './local-time.js';
import { RecordingPlayer } from './recording-player.js';
import { TimelineView } from './timeline.js';

/** A recording, a day or less at a time. @param {string} name @param {Format} format @param {AbortSignal} signal */
export function recordingView(name, format, signal) {
  const player = new RecordingPlayer(name, signal);
  const chart = new TimelineView({
    seek(time) {
      player.seek(time);
      showTime();
    },
    pick: (from, to) => clip.pick(from, to),
  });
  chart.label = (time, digits) => formatLocal(time, digits).slice(11);
  const clip = new ClipForm(name, (from, to) => chart.showRange(from, to));
  clip.notation = { format: formatExact, parse: parseLocal };
  const picker = new DayPicker(
    (time) => player.seek(time, true),
    // The next poll reports a failure.
    () => void draw().catch(() => {}),
  );
  function showTime() {
    picker.follow(player.time);
    chart.showTime(player.time);
  }
  let newest = 0;
  function goLive() {
    player.goLive();
    picker.show(newest);
  }
  const controls = { player, chart, clip, showTime, goLive, above: [picker.element] };
  const { element, live, summary, graph } = itemLayout(name, format, controls, signal);
  element.classList.add('recording');

  let isStarted = false;
  /** @param {number} start @param {number} end @param {boolean} isLive */
  function begin(start, end, isLive) {
    isStarted = true;
    // Browsers start a video unasked only when it is silent.
    player.video.muted = isLive;
    picker.show(end);
    if (isLive) player.goLive();
    else player.seek(Math.max(start, picker.window.start));
  }

  async function draw() {
    const { window } = picker;
    const path = pathOf(name, `/timeline?from=${window.start}&to=${window.end}`);
    /** @type {Timeline} */
    const timeline = await get(path, signal);
    const { start, end } = timeline;
    live.hidden = !timeline.live;
    if (start === null || end === null) {
      summary.textContent = 'Nothing has been recorded yet.';
      return;
    }
    summary.textContent = `${formatLocal(start)} to ${formatLocal(end)}`;
    newest = end - 0.001;
    player.update({ start, end, live: timeline.live });
    if (!isStarted) return begin(start, newest, timeline.live);
    if (window !== picker.window) return;
    const streams = timeline.streams.map((one) => ({ ...one, count: sumOf(one.buckets, 'count') }));
    chart.update({ ...timeline, ...window, streams }, window.start);
    showTime();
    chart.showRange(...clip.range);
  }

  async function refresh() {
    /** @type {[Graph, void]} */
    const [relations] = await Promise.all([get(pathOf(name, '/relations'), signal), draw()]);
    graph.update(relations);
  }
  return { element, refresh };
}
