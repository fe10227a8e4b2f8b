export const DIRECTIONS = ["OutputOnly", "InputOnly", "Ignore"] as const;
export type Direction = (typeof DIRECTIONS)[number];

export function directionIn(modifiers: readonly string[]): Direction | undefined {
  return DIRECTIONS.find((direction) => modifiers.includes(direction));
}

export const isRead = (direction: Direction | undefined): boolean =>
  direction === undefined || direction === "InputOnly";
export const isWritten = (direction: Direction | undefined): boolean =>
  direction === undefined || direction === "OutputOnly";
