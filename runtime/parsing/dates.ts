import { readIsoDate } from "../values/iso-date.js";
import { giveUp } from "./scan.js";
import { scanString } from "./strings.js";

export function scanDate(at: number): Date {
  return readIsoDate(scanString(at)) ?? giveUp();
}
