import { table, verdict, whole } from "../../support/table.js";
import { CONTENDERS } from "../contenders.js";

const MARKS = {
  none: { mark: "†", meaning: "Builds no fresh value, so it does not count as the fastest peer." },
  some: { mark: "‡", meaning: "Shares some arrays or objects with its input, and counts all the same." },
  incomplete: {
    mark: "§",
    meaning: "Loses declared keys where several members of a union fit, and counts all the same.",
  },
};

function timeTable(rows) {
  const all = rows.flatMap((row) => row.contenders);
  const names = Object.keys(CONTENDERS).filter((name) => all.some((contender) => contender.name === name));
  const cell = (contender) => (contender ? (MARKS[contender.fresh]?.mark ?? "") + whole(contender.nanoseconds) : "");
  const cells = ({ title, contenders }) => [
    title,
    ...names.map((name) => cell(contenders.find((c) => c.name === name))),
  ];
  const notes = Object.entries(MARKS)
    .filter(([fresh]) => all.some((contender) => contender.fresh === fresh))
    .map(([, { mark, meaning }]) => `${mark} ${meaning}`);
  return [table(["Nanoseconds a call", ...names], rows.map(cells)), ...notes].join("\n\n");
}

function targetTable(rows) {
  const judged = (result) =>
    result ? [result.ratio.toFixed(2), `≤ ${result.target.toFixed(2)} ${verdict(result.isMet)}`] : ["", ""];
  const cells = ({ title, peer, byHand }) => [title, peer?.name ?? "", ...judged(peer), ...judged(byHand)];
  return table(["typemold's time", "Peer", "÷ peer", "Target", "÷ by hand", "Target"], rows.map(cells));
}

export function speedTables(rows, { node, cpu, cores }) {
  const method = `Node ${node}, ${cores} cores of ${cpu}. Times are medians, and ratios are medians of paired slices.`;
  return [timeTable(rows), targetTable(rows), method].join("\n\n");
}
