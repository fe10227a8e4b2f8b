import { median, pairedRatio, rounded } from "../support/statistics.js";

/** Sums up pairs of samples, each taken at the usual size and at ten times that. */
export function growth(pairs) {
  const [usual, tenfold] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  return {
    usual: Math.round(median(usual)),
    tenfold: Math.round(median(tenfold)),
    ratio: rounded(pairedRatio(tenfold, usual), 1),
  };
}
