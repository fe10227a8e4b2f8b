import { median, pairedRatio, rounded } from "../support/statistics.js";
import { BY_HAND, isPeer, OURS } from "./contenders.js";
import { BY_HAND_TARGET } from "./workloads.js";

/** One row of results. Each `ratio` is our time over the contender's, so below 1 is our lead. */
export function compare({ id, title, target, against }, samples, freshness) {
  const contenders = Object.entries(samples).map(([name, own]) => ({
    name,
    nanoseconds: rounded(median(own), 1),
    ratio: rounded(pairedRatio(samples[OURS], own)),
    fresh: freshness[name],
  }));
  const named = (wanted) => contenders.find(({ name }) => name === wanted);
  const judged = (contender, limit) =>
    contender && { name: contender.name, ratio: contender.ratio, target: limit, isMet: contender.ratio <= limit };
  const [fastest] = contenders
    .filter(({ name, fresh }) => isPeer(name) && fresh !== "none")
    .sort((a, b) => b.ratio - a.ratio);
  return {
    id,
    title,
    contenders,
    peer: judged(against ? named(against) : fastest, target),
    byHand: judged(named(BY_HAND), BY_HAND_TARGET),
  };
}
