import { textToNumber } from "../../runtime/mapping/coercion.js";
import { readDatePattern, writeDatePattern } from "../../runtime/values/date-pattern.js";
import { readIsoDate } from "../../runtime/values/iso-date.js";
import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import { isUnixFormat } from "../model/input-kinds.js";
import type { DateShape } from "../model/shapes.js";

/** In these, any two fields of the same width could be taken for each other. */
const SAMPLES = ["2001-02-03T04:05:06.007Z", "2011-12-10T09:08:07.000Z", "1012-11-10T01:02:03.000Z"].map(
  (it) => new Date(it),
);

const read = (text: string, format: string) => (format === "iso" ? readIsoDate(text) : readDatePattern(text, format));

/** Whether something that is written in one format is another date in the other. */
function isMisread(format: string, other: string, coerce: boolean): boolean {
  if (isUnixFormat(format)) return isUnixFormat(other);
  const texts = SAMPLES.flatMap((date) =>
    format === "iso"
      ? [10, 16, 19, 24].map((end) => date.toISOString().slice(0, end))
      : (writeDatePattern(date, format) ?? []),
  );
  return texts.some((text) => {
    if (isUnixFormat(other)) return coerce && textToNumber(text) !== undefined;
    const [meant, taken] = [read(text, format), read(text, other)];
    return meant !== undefined && taken !== undefined && meant.getTime() !== taken.getTime();
  });
}

/** The first format that reads an input gets it, so no two may read one input as different dates. */
export function checkDates({ formats, coerce }: DateShape): Problem[] {
  const distinct = [...new Set(formats)];
  return distinct.flatMap((second, i) => {
    const first = distinct.slice(0, i).find((it) => isMisread(it, second, coerce) || isMisread(second, it, coerce));
    return first === undefined ? [] : problems.ambiguousDates(first, second);
  });
}
