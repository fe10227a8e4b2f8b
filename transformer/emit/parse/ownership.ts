import type { Shape } from "../../model/shapes.js";
import type { Job } from "../job.js";
import { isPlainRecord, makesResult } from "./finality.js";

/**
 * The shapes that lead to a record which is mapped where it stands. Nobody else holds what `JSON.parse` gave to `parse`,
 * and to copy a record takes about as long as to parse it. Nothing may look at the record a second time, as another
 * member of a union would, or `Unique` in `Record<string, User>[] & Unique`.
 */
export function shapesMappedInPlace(job: Job): ReadonlySet<Shape> {
  const { request, traits } = job;
  const ownsInput = (request.call === "parse" || request.call === "tryParse") && !job.hasOption("format");
  const shapes = ownsInput ? traits.leadingTo(isPlainRecord) : new Set<Shape>();
  const looksAgain = [...shapes].some(
    (it) => traits.holdsSecret.has(it) || (it.kind === "member" && it.rules.length > 0),
  );
  return shapes.size === 0 || looksAgain || !makesResult(job) ? new Set() : shapes;
}
