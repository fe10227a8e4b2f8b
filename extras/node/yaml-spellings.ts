import type * as Yaml from "yaml";
import { compareWithTwin, isSpelledOtherwise, type Spelled } from "../../runtime/text/spellings.js";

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
