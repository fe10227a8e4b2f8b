export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
export const median = (values) => quantile(values, 0.5);

/** Samples at the same position were taken moments apart, so a change in the machine's speed cancels out. */
export const pairedRatio = (samples, others) => median(samples.map((sample, round) => sample / others[round]));

export const rounded = (value, digits = 2) => Number(value.toFixed(digits));
