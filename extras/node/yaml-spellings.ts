import type * as Yaml from "yaml";
import { compareWithTwin, isSpelledOtherwise, type Spelled } from "../../runtime/text/spellings.js";

/**
 * Makes text of 01234. It is a postcode, or octal as YAML 1.1 reads it, and hardly ever the 1234 of YAML 1.2. A tag or
 * a `%YAML 1.1` directive says which number is meant.
 */
export function keepLeadingZeros(yaml: typeof Yaml, document: Yaml.Document): void {
  if (document.directives?.yaml.version === "1.1") return;
  yaml.visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value === "number" && !scalar.tag && /^[+-]?0\d/.test(scalar.source ?? ""))
        scalar.value = scalar.source;
    },
  });
}

/** Where `data` has a boolean, or a number such as 1.10. It spoils the document, from which `data` was made. */
export function spellingsInYaml(yaml: typeof Yaml, document: Yaml.Document, data: unknown): Spelled | undefined {
  let hasAny = false;
  yaml.visit(document, {
    Scalar(_, scalar) {
      const { value, source } = scalar;
      if (source === undefined) return;
      if (typeof value === "number" ? !isSpelledOtherwise(source, value) : typeof value !== "boolean") return;
      scalar.value = source;
      hasAny = true;
    },
  });
  return hasAny ? compareWithTwin(data, document.toJS(), (it) => (typeof it === "string" ? it : undefined)) : undefined;
}
