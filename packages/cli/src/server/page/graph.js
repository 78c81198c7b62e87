/** @import { Graph } from '../views.js' */
import { linkTo } from './api.js';
import { html, svg, whenChanged } from './dom.js';

const VERBS = {
  equivalent: 'equivalent to',
  rendition: 'rendition of',
  transformation: 'made from',
};

/** @param {HTMLElement} node */
const boxOf = ({ offsetLeft: left, offsetTop: top, offsetWidth: width, offsetHeight: height }) => ({
  left,
  right: left + width,
  top,
  bottom: top + height,
  x: left + width / 2,
  y: top + height / 2,
});

/** @param {HTMLElement} from @param {HTMLElement} to @param {Graph['edges'][number]['kind']} kind */
function lineBetween(from, to, kind) {
  const [a, b] = [boxOf(from), boxOf(to)];
  if (kind === 'equivalent') return `M${a.x} ${a.y}L${b.x} ${b.y}`;
  const [middle, tip] = [(a.bottom + b.top) / 2, b.top - 2];
  const arrow = `M${b.x - 4} ${tip - 5}l4 5l4 -5`;
  return `M${a.x} ${a.bottom}C${a.x} ${middle} ${b.x} ${middle - 6} ${b.x} ${tip - 6}v6${arrow}`;
}

/** What the line to a node means, for those who do not see it. @param {Graph} graph @param {string} name */
function describe({ edges }, name) {
  const ties = edges
    .filter(({ to }) => to === name)
    .map(({ from, kind }) => `${VERBS[kind]} ${from}`);
  return [name, ...ties].join(', ');
}

/**
 * An item's relations, with sources above what is made from them. The nodes are plain links that
 * the browser lays out, and the lines are drawn to wherever they fall.
 * @param {string} name
 * @param {AbortSignal} signal
 */
export function graphView(name, signal) {
  const element = html('div', { class: 'graph' });
  let drawLines = () => {};
  const observer = new ResizeObserver(() => drawLines());
  observer.observe(element);
  signal.addEventListener('abort', () => observer.disconnect());

  const update = whenChanged((/** @type {Graph} */ graph) => {
    const { nodes, edges, truncated } = graph;
    if (edges.length === 0) {
      const command = html('code', {}, 'beamstore relate');
      element.replaceChildren(
        html('p', { class: 'muted' }, 'None yet. Record one with ', command, '.'),
      );
      return;
    }
    const links = new Map(
      nodes.map(({ name: other }) => {
        const link = html('a', { href: linkTo(other), title: describe(graph, other) }, other);
        if (other === name) link.ariaCurrent = 'page';
        return [other, link];
      }),
    );
    const ranks = [...new Set(nodes.map(({ rank }) => rank))].sort((a, b) => a - b);
    const rows = ranks.map((rank) => {
      const inRank = nodes.filter((node) => node.rank === rank);
      return html(
        'div',
        { class: 'rank' },
        ...inRank.flatMap((node) => links.get(node.name) ?? []),
      );
    });
    const lines = svg('svg', { 'aria-hidden': 'true' });
    const kinds = [...new Set(edges.map(({ kind }) => kind))];
    const legend = html(
      'p',
      { class: 'legend' },
      ...kinds.map((kind) => html('span', { class: kind }, kind)),
    );
    if (truncated) legend.append(`The nearest ${nodes.length} items`);
    element.replaceChildren(lines, ...rows, legend);

    drawLines = () =>
      lines.replaceChildren(
        ...edges.flatMap(({ from, to, kind }) => {
          const [a, b] = [links.get(from), links.get(to)];
          return a && b ? svg('path', { class: kind, d: lineBetween(a, b, kind) }) : [];
        }),
      );
    drawLines();
  });
  return { element, update };
}
