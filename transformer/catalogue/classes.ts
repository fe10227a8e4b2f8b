import { problem, type Problem } from "./problem.js";

/** What was found near a type that cannot be built, from which a fix can be written out. */
export interface Suggestion {
  readonly className?: string;
  /** A package's static method that makes one from text. */
  readonly textCreator?: string;
  /** How an instance tells whether it is usable, where bad text does not throw. */
  readonly validity?: string;
  /** The only static method that makes one. */
  readonly creator?: string;
  readonly implementations?: readonly string[];
  readonly canHaveFactory?: boolean;
}

/** Code is shown only where it compiles as it stands. */
function wayToBuild(
  name: string,
  { className, textCreator, validity, creator, implementations = [], canHaveFactory }: Suggestion,
): string {
  const made = `${className}.${textCreator}(text)`;
  const fromText = validity
    ? `{ const value = ${made}; return value.${validity} ? value : undefined; }`
    : `{ try { return ${made}; } catch { return undefined; } }`;
  const example =
    implementations.length > 0
      ? `(value: ${implementations.join(" | ")}): ${name} => value`
      : textCreator
        ? `(text: string) => ${fromText}`
        : creator && `${className}.${creator}`;
  const converter = example
    ? `Pass a converter that returns ${name}, as in { converters: [${example}] }`
    : `Pass a converter that returns ${name}, in the option "converters"`;
  return canHaveFactory ? `${converter}, or give the class a static method that returns Factory<${name}>` : converter;
}

const wayToWrite = (name: string) =>
  `a serializer that takes ${name} and returns what to write, in the option "serializers"`;
const quoted = (names: readonly string[]) => names.map((name) => `"${name}"`).join(", ");

/** The errors that a converter or a serializer for some type around the cause would mend. */
export const needsConverter = ({ code }: Problem): boolean =>
  [91010, 91011, 91013, 91014, 91020, 91021, 91022, 91023, 91040, 91041].includes(code);

export const classes = {
  opaqueClass(name: string, step: string, isWritten: boolean, suggestion: Suggestion): Problem {
    const part = step === "" ? "has parts" : `has a part, ${step},`;
    return isWritten
      ? classes.needsSerializer(name, `${part} with no form in JSON`)
      : classes.needsImplementation(name, `${part} that cannot come from input`, suggestion);
  },
  needsImplementation: (name: string, reason: string, suggestion: Suggestion = {}) =>
    problem(91020, `${name} ${reason}, and nothing says how to build it`, wayToBuild(name, suggestion)),
  needsSerializer: (name: string, reason: string, { implementations = [] }: Suggestion = {}) =>
    problem(
      91040,
      `${name} ${reason}, and nothing says how to write it`,
      implementations.length > 0
        ? `Pass the converter that lists its implementations, as in { converters: [(value: ${implementations.join(" | ")}): ${name} => value] }`
        : `Pass ${wayToWrite(name)}, or give a class a toJSON method`,
    ),
  lostParameter: (name: string, parameter: string) =>
    problem(
      91041,
      `${name} keeps "${parameter}", which its constructor takes, in no property of that name and type, so what is written would not map back`,
      `Add a property or getter "${parameter}", or a toJSON method, or pass ${wayToWrite(name)}`,
    ),
  ignoredPairs: (name: string, pairs: readonly string[]) =>
    problem(
      92010,
      `${name} has a getter and a setter for ${quoted(pairs)}, and nothing says whether ${pairs.length > 1 ? "they are" : "that is"} data`,
      "Pass { accessors: true } to take such pairs as data, or { accessors: false } to leave them out, also in the plugin entry. For one pair, Ignore, OutputOnly or InputOnly on the getter says it",
    ),
  strayKeys: (name: string, keys: readonly string[]) =>
    problem(
      92011,
      `the constructor of ${name} reads ${quoted(keys)} from its untyped parameter, which gets only the class's public data fields`,
      `Give the parameter a type that has those keys, as in { ${keys.map((key) => `${/^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key)}: unknown`).join("; ")} }`,
    ),
};
