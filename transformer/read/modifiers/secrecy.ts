import type { Type } from "../../checker/checker.js";
import { platformName } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { memberOf, type DeclaredProperty } from "../types/properties.js";
import { hasSecretPart, modifiersOf, type DocTags } from "./resolver.js";

export const mayHaveSecrets = ({ file: { mentions } }: Reader, docTags: DocTags): boolean =>
  mentions.hasSecret || (Boolean(docTags) && mentions.hasWriteOnly);

/** Whether a property is a `Secret`, or has one among its items or type arguments. */
export function isSecretMember(reader: Reader, member: DeclaredProperty, docTags?: DocTags): boolean {
  if (!mayHaveSecrets(reader, docTags)) return false;
  const { isSecret, parts } = modifiersOf(reader, member, undefined, docTags);
  return isSecret || hasSecretPart(parts);
}

const MAX_SEARCHED_TYPES = 2000;

/** Whether a value of this type has a secret at any depth. */
export function holdsSecret(reader: Reader, root: Type, docTags?: DocTags): boolean {
  const { checker } = reader;
  const types = new Set(mayHaveSecrets(reader, docTags) ? [root] : []);
  for (const type of types) {
    if (types.size > MAX_SEARCHED_TYPES) return true;
    const view = checker.view(type);
    if (view.kind === "union" || view.kind === "intersection") view.members.forEach((it) => types.add(it));
    if (view.kind === "array") types.add(view.element);
    if (view.kind === "tuple") view.elements.forEach((it) => types.add(it.type));
    if (view.kind !== "structure") continue;
    view.typeArguments.forEach((it) => types.add(it));
    if (view.isClassOrInterface && platformName(checker, view.symbol)) continue;
    for (const { value } of checker.indexesOf(type)) types.add(value);
    for (const property of checker.propertiesOf(type).filter(({ symbol }) => !checker.nameIs(symbol, "method"))) {
      if (isSecretMember(reader, memberOf(reader, property, type), docTags)) return true;
      types.add(property.type);
    }
  }
  return false;
}
