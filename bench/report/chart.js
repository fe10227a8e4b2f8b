// Draws one panel of bars for each job and each version of Node. Each has its own scale, as the machine's speed differs between runs.
import { majorOf } from "../support/results.js";
import { whole } from "../support/table.js";
import { isPeer, OURS } from "../speed/contenders.js";

export const CHARTED_ROWS = ["parseOrder", "stringifyOrder"];

const WIDTH = 880;
const MARGIN = 20;
const LABELS_END = 250;
const ROW_HEIGHT = 21;
/** Beside each panel's longest bar, for its figure. */
const ROOM_FOR_FIGURE = 62;
const COLOURS = { ours: "#2f6fbd", others: "#b4bcc6", ink: "#1f2328", faint: "#59636e", rule: "#e1e4e8" };

const escaped = (content) => content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const text = (x, y, content, attributes = "") => `<text x="${x}" y="${y + 4}" ${attributes}>${escaped(content)}</text>`;

function timesOf(runs, id, nameOfJson) {
  return runs.map(({ rows }) => {
    const contenders =
      rows.find((row) => row.id === id)?.contenders.filter(({ name }) => name === OURS || isPeer(name)) ?? [];
    const ours = contenders.find(({ name }) => name === OURS);
    return contenders.map(({ name, ratio, nanoseconds }) => {
      // Paired ratios are steadier than each contender's own median.
      const microseconds = (ratio > 0 ? ours.nanoseconds / ratio : nanoseconds) / 1000;
      const label = name === "JSON" ? `${nameOfJson}, unchecked` : name;
      return { label, value: microseconds, figure: `${microseconds.toFixed(1)} µs`, isOurs: name === OURS };
    });
  });
}

function ratesOf(runs) {
  return runs.map(({ rows }) =>
    rows.map(({ framework, library, requestsPerSecond }) => ({
      label: `${framework}, ${library}`,
      value: requestsPerSecond,
      figure: whole(requestsPerSecond),
      isOurs: library === OURS,
    })),
  );
}

/** `panels` has a list of bars for each of `runs`. */
function drawJob({ title, unit, runs, panels, isSorted }, top) {
  const bars = panels.flat();
  const totalOf = (label) => bars.reduce((sum, bar) => sum + (bar.label === label ? bar.value : 0), 0);
  const labels = [...new Set(bars.map(({ label }) => label))];
  if (isSorted) labels.sort((a, b) => totalOf(a) - totalOf(b));
  const panelWidth = (WIDTH - LABELS_END - MARGIN) / panels.length;
  const yOf = (label) => top + 64 + labels.indexOf(label) * ROW_HEIGHT;
  const weight = (isOurs) => (isOurs ? 'font-weight="600"' : "");

  const parts = [
    `<path d="M${MARGIN} ${top}H${WIDTH - MARGIN}" stroke="${COLOURS.rule}"/>`,
    text(MARGIN, top + 20, title, 'font-size="15" font-weight="600"'),
    text(WIDTH - MARGIN, top + 20, unit, `text-anchor="end" fill="${COLOURS.faint}"`),
    ...labels.map((label) =>
      text(LABELS_END, yOf(label), label, `text-anchor="end" ${weight(bars.find((it) => it.label === label).isOurs)}`),
    ),
    ...panels.flatMap((panel, index) => {
      const left = Math.round(LABELS_END + 12 + index * panelWidth);
      const scale = (panelWidth - ROOM_FOR_FIGURE) / Math.max(...panel.map(({ value }) => value));
      const drawBar = ({ label, value, figure, isOurs }) => {
        const [y, width] = [yOf(label), Math.round(value * scale)];
        const bar = `<rect x="${left}" y="${y - 7}" width="${width}" height="14" fill="${isOurs ? COLOURS.ours : COLOURS.others}"/>`;
        return bar + text(left + width + 5, y, figure, `font-size="12" ${weight(isOurs)}`);
      };
      return [
        text(left, top + 43, `Node ${majorOf(runs[index].machine)}`, `fill="${COLOURS.faint}"`),
        ...panel.map(drawBar),
      ];
    }),
  ];
  return { parts, bottom: yOf(labels.at(-1)) + 22 };
}

export function drawChart({ speed, http }) {
  const [parsing, writing] = CHARTED_ROWS;
  const timed = { runs: speed, unit: "time a call: shorter is better", isSorted: true };
  const jobs = [
    { ...timed, title: "From JSON text to a checked order", panels: timesOf(speed, parsing, "JSON.parse") },
    { ...timed, title: "From an order to JSON text", panels: timesOf(speed, writing, "JSON.stringify") },
    {
      title: "Both, in an HTTP server",
      unit: "requests a second: longer is better",
      runs: http,
      panels: ratesOf(http),
    },
  ];
  const title = "An order with 20 items, 2.4 kB of JSON";
  const parts = [text(MARGIN, 24, title, 'font-size="17" font-weight="600"')];
  let top = 46;
  for (const job of jobs) {
    const drawn = drawJob(job, top);
    parts.push(...drawn.parts);
    top = drawn.bottom;
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${top}" viewBox="0 0 ${WIDTH} ${top}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="${COLOURS.ink}">`,
    `<title>${title}</title>`,
    // A background of its own keeps the chart readable on a dark page.
    `<rect width="100%" height="100%" fill="#fff"/>`,
    ...parts,
    "</svg>\n",
  ].join("\n");
}
