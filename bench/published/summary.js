import { CONTENDERS } from "./contenders.js";

/** For each library that does the job, the geometric mean and the range of its ratios, and on how many sets it was right. */
export function summarise(rows, job) {
  return Object.keys(CONTENDERS[job]).flatMap((name) => {
    const ratios = rows.flatMap((row) => (row.job === job ? (row.ratios[name] ?? []) : []));
    if (ratios.length === 0) return [];
    const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
    return { name, mean, best: Math.min(...ratios), worst: Math.max(...ratios), sets: ratios.length };
  });
}
