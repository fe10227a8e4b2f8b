// The platform's own functions, which check nothing.
export const stringifyOrder = (value) => JSON.stringify(value);
export const stringifyEvents = (value) => JSON.stringify(value);
