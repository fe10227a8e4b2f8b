import { problems } from "../../catalogue/problems.js";
import type { Node } from "../../checker/syntax.js";
import type { Reference } from "../../model/shapes.js";
import { resolveAlias } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { reach } from "../references/references.js";
import { constantOfType, type Constant } from "./constants.js";

/** The default export of the module that `"options"` in the plugin entry names. */
export interface OptionsModule {
  readonly constant: Constant;
  /** How generated code reaches a part of it. Only a call that uses the result imports the module. */
  referenceTo(path: readonly string[]): Reference | undefined;
}

/** `fileName` is the entry's value, which the host has made an absolute path. */
export function readOptionsModule(reader: Reader, fileName: unknown): OptionsModule | undefined {
  if (fileName === undefined) return undefined;
  const { checker } = reader;
  if (typeof fileName !== "string")
    return reader.report(problems.badOption("options", 'the path of a module, such as "./src/wire.ts"'));
  const file = checker.sourceFile(fileName);
  if (!file) return reader.report(problems.optionsModuleMissing(fileName));
  // No call imports it, so this is what makes a host follow an edit.
  reader.file.readFrom.add(file.fileName);
  const module = checker.moduleOf(file);
  const exported = resolveAlias(checker, module && checker.exportsOf(module).find(({ name }) => name === "default"));
  const constant = exported && constantOfType(checker, checker.typeOfName(exported));
  if (!exported || constant?.kind !== "record") return reader.report(problems.optionsNotExported(fileName));
  return {
    constant,
    referenceTo(path) {
      const whole = reach(reader, checker.declarationsOf(exported)[0] as Node, undefined);
      return whole && { ...whole, path: [...whole.path, ...path] };
    },
  };
}
