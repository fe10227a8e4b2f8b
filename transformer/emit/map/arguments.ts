import type { Builder, ObjectShape } from "../../model/shapes.js";
import { commas, js, type Code } from "../code/code.js";
import type { MappedField } from "./fields.js";
import { fail, type Scope } from "./scope.js";
import { invoke, returnOutcome, secretsWithin, withoutQuotes } from "./user-code.js";

function parametersIn(fields: readonly MappedField[]): MappedField[] {
  return fields.filter(({ field }) => field.role === "argument" || field.role === "restArgument");
}

export function argumentsOf(fields: readonly MappedField[]): Code[] {
  return parametersIn(fields).map(({ field, value }) =>
    field.role === "restArgument" ? js`...mold.asArguments(${value})` : value,
  );
}

export function secretsAmong(scope: Scope, fields: readonly MappedField[]): Code[] {
  return fields.flatMap(({ field, value }) => secretsWithin(scope, field.shape, value));
}

/** Ends the function with the faults of the user's code, which may quote a secret among its arguments. */
export function refusalOf(scope: Scope, fields: readonly MappedField[]): (faults: Code) => Code {
  const secrets = secretsAmong(scope, parametersIn(fields));
  return (faults) => fail(withoutQuotes(faults, secrets));
}

/** Returns what a converter makes of the fields, or the fields as a list of arguments. */
export function callWithArguments(
  scope: Scope,
  shape: ObjectShape,
  builder: Builder,
  fields: readonly MappedField[],
): Code {
  const values = argumentsOf(fields);
  if (builder.kind !== "argumentList")
    return returnOutcome(scope, shape, invoke(scope, builder, values), {
      secrets: secretsAmong(scope, parametersIn(fields)),
    });
  const required = parametersIn(fields).findLastIndex(({ mayBeAbsent }) => !mayBeAbsent) + 1;
  const list =
    required < values.length ? js`mold.trimArguments([${commas(values)}], ${required})` : js`[${commas(values)}]`;
  return js`return ${scope.finish(shape, list)};`;
}
