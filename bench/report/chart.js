// Draws each library's mean on published JSON as a dot, on a line from its best set to its worst. One panel for each Node.
import { OURS } from "../published/contenders.js";
import { summarise } from "../published/summary.js";
import { majorOf } from "../support/results.js";

const WIDTH = 880;
const MARGIN = 20;
const LABELS_END = 190;
const ROW_HEIGHT = 24;
/** Before each panel, for the mean. */
const ROOM_FOR_FIGURE = 58;
const COLOURS = { ours: "#2f6fbd", others: "#8c959f", ink: "#1f2328", faint: "#59636e", rule: "#e1e4e8" };
const FAINT = `fill="${COLOURS.faint}"`;

const JOBS = [
  { job: "parse", title: "From JSON text to a checked value", unit: "time ÷ JSON.parse's: left is better" },
  { job: "stringify", title: "From a value to JSON text", unit: "time ÷ JSON.stringify's: left is better" },
];

const text = (x, y, content, attributes = "") => `<text x="${x}" y="${y + 4}" ${attributes}>${content}</text>`;
const line = (path, colour, width = 1) => `<path d="M${path}" stroke="${colour}" stroke-width="${width}"/>`;
const weightOf = (name) => (name.startsWith(OURS) ? 'font-weight="600"' : "");

function drawJob({ job, title, unit }, runs, top) {
  const panels = runs.map(({ rows }) => summarise(rows, job));
  const names = [...new Set(panels.flat().map(({ name }) => name))];
  const yOf = (name) => top + 70 + names.indexOf(name) * ROW_HEIGHT;
  const bottom = yOf(names.at(-1)) + 14;
  // The scale is of powers of two, so that half the time lies as far from 1 as twice the time.
  const least = Math.floor(Math.log2(Math.min(...panels.flat().map(({ best }) => best))));
  const most = Math.ceil(Math.log2(Math.max(...panels.flat().map(({ worst }) => worst))));
  const ticks = Array.from({ length: most - least + 1 }, (_, index) => 2 ** (least + index));
  const panelWidth = (WIDTH - LABELS_END - MARGIN) / panels.length;

  function drawPanel(panel, index) {
    const left = Math.round(LABELS_END + ROOM_FOR_FIGURE + index * panelWidth);
    const xOf = (ratio) =>
      Math.round(left + ((Math.log2(ratio) - least) / (most - least)) * (panelWidth - ROOM_FOR_FIGURE));
    const drawTick = (tick) =>
      line(`${xOf(tick)} ${top + 56}V${bottom}`, tick === 1 ? COLOURS.ink : COLOURS.rule) +
      text(xOf(tick), bottom + 10, tick < 1 ? `1/${1 / tick}` : tick, `text-anchor="middle" font-size="11" ${FAINT}`);
    const drawRow = ({ name, mean, best, worst }) => {
      const [y, colour] = [yOf(name), name.startsWith(OURS) ? COLOURS.ours : COLOURS.others];
      return (
        line(`${xOf(best)} ${y}H${xOf(worst)}`, colour, 2) +
        `<circle cx="${xOf(mean)}" cy="${y}" r="5" fill="${colour}"/>` +
        text(left - 8, y, mean.toFixed(2), `text-anchor="end" ${weightOf(name)}`)
      );
    };
    return [
      text(left, top + 44, `Node ${majorOf(runs[index].machine)}`, FAINT),
      ...ticks.map(drawTick),
      ...panel.map(drawRow),
    ];
  }

  const parts = [
    line(`${MARGIN} ${top}H${WIDTH - MARGIN}`, COLOURS.rule),
    text(MARGIN, top + 20, title, 'font-size="15" font-weight="600"'),
    text(WIDTH - MARGIN, top + 20, unit, `text-anchor="end" ${FAINT}`),
    ...names.map((name) => text(MARGIN, yOf(name), name, weightOf(name))),
    ...panels.flatMap(drawPanel),
  ];
  return { parts, bottom: bottom + 30 };
}

export function drawChart(runs) {
  const title = `${new Set(runs[0].rows.map(({ set }) => set)).size} sets of published JSON`;
  const parts = [
    text(MARGIN, 24, title, 'font-size="17" font-weight="600"'),
    text(WIDTH - MARGIN, 24, "dot: geometric mean; line: best set to worst", `text-anchor="end" ${FAINT}`),
  ];
  let top = 46;
  for (const job of JOBS) {
    const drawn = drawJob(job, runs, top);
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
