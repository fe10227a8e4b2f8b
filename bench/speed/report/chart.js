// Draws our time over the peer's as a bar for each workload, with marks for the target and the hand-written code.
const WIDTH = 880;
const PLOT = { left: 280, width: 440, top: 92 };
const ROW_HEIGHT = 28;
const STEP = 0.25;
/** A longer bar is drawn with a gap in it, so that one large loss does not squeeze the other rows. */
const LARGEST_RATIO = 2;
const COLOURS = { met: "#2f6fbd", missed: "#d9822b", ink: "#1f2328", faint: "#59636e", grid: "#e1e4e8" };

const escaped = (content) => content.replaceAll("`", "").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const text = (x, y, content, attributes = "") => `<text x="${x}" y="${y + 4}" ${attributes}>${escaped(content)}</text>`;
const bar = (x, y, width, fill) => `<rect x="${x}" y="${y - 8}" width="${width}" height="16" fill="${fill}"/>`;
const line = (x, from, to, stroke, width = 1) =>
  `<path d="M${x} ${from}V${to}" stroke="${stroke}" stroke-width="${width}"/>`;
const targetMark = (x, y) => line(x, y - 11, y + 11, COLOURS.ink, 2);
const byHandMark = (x, y) =>
  `<circle cx="${x}" cy="${y}" r="4" fill="#fff" stroke="${COLOURS.ink}" stroke-width="1.5"/>`;

const byHandOverPeer = ({ peer, byHand }) => (byHand ? peer.ratio / byHand.ratio : 0);

function legend(y) {
  const entries = [
    [(x) => bar(x - 8, y, 16, COLOURS.met), "target met"],
    [(x) => bar(x - 8, y, 16, COLOURS.missed), "target missed"],
    [(x) => targetMark(x, y), "target"],
    [(x) => byHandMark(x, y), "code written by hand"],
  ];
  return entries.map(([mark, label], index) => mark(28 + index * 140) + text(42 + index * 140, y, label));
}

export function drawChart(rows, { node, cpu }) {
  const largest = Math.max(...rows.flatMap((row) => [row.peer.ratio, row.peer.target, byHandOverPeer(row)]));
  const steps = Math.ceil(Math.min(largest, LARGEST_RATIO) / STEP);
  const xOf = (ratio) => Math.round(PLOT.left + Math.min(ratio / (steps * STEP), 1) * PLOT.width);
  const bottom = PLOT.top + rows.length * ROW_HEIGHT;
  const height = bottom + 58;

  const grid = Array.from({ length: steps + 1 }, (_, index) => index * STEP).flatMap((ratio) => [
    line(xOf(ratio), PLOT.top, bottom, ratio === 1 ? COLOURS.faint : COLOURS.grid),
    text(xOf(ratio), bottom + 14, `${ratio}×`, `text-anchor="middle" fill="${COLOURS.faint}"`),
  ]);
  const bars = rows.map((row, index) => {
    const { name, ratio, target, isMet } = row.peer;
    const y = PLOT.top + (index + 0.5) * ROW_HEIGHT;
    return [
      text(PLOT.left - 12, y, row.title, 'text-anchor="end"'),
      bar(PLOT.left, y, xOf(ratio) - PLOT.left, isMet ? COLOURS.met : COLOURS.missed),
      ratio > LARGEST_RATIO ? bar(xOf(ratio) - 14, y, 5, "#fff") : "",
      targetMark(xOf(target), y),
      row.byHand ? byHandMark(xOf(byHandOverPeer(row)), y) : "",
      text(PLOT.left + PLOT.width + 20, y, `${ratio.toFixed(2)}× ${name}`),
    ].join("");
  });

  const title = "typemold's time over the fastest peer's, or over plain JSON's. Shorter is faster.";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="${COLOURS.ink}">`,
    `<title>${title}</title>`,
    // A background of its own keeps the chart readable on a dark page.
    `<rect width="100%" height="100%" fill="#fff"/>`,
    text(20, 28, title, 'font-size="16" font-weight="600"'),
    ...legend(62),
    ...grid,
    ...bars,
    text(20, height - 18, `Median of paired ratios. Node ${node}, ${cpu}.`, `fill="${COLOURS.faint}"`),
    "</svg>\n",
  ].join("\n");
}
