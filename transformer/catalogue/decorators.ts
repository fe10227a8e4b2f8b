import { problem } from "./problem.js";

export interface Decorator {
  readonly name: string;
  readonly member: string | undefined;
}

/** Each equivalent, with the decorators that it replaces. */
type Equivalents = Readonly<Record<string, string>>;

const VALIDATORS: Equivalents = {
  "the declared type":
    "IsString IsNumber IsBoolean IsDate IsArray IsObject IsEnum IsInstance IsDefined ValidateNested Allow",
  "an optional property, with | null if that may come": "IsOptional",
  "a union of literals": "IsIn Equals",
  "a union of the cases": "ValidateIf",
  Int: "IsInt",
  "Min<N>": "Min",
  "Max<N>": "Max",
  "Above<0>": "IsPositive",
  "Below<0>": "IsNegative",
  "MultipleOf<N>": "IsDivisibleBy",
  'Min<"2000-01-01">': "MinDate",
  'Max<"2100-01-01">': "MaxDate",
  "MinLength<N>": "MinLength ArrayMinSize",
  "MaxLength<N>": "MaxLength ArrayMaxSize",
  "MinLength<N> & MaxLength<N>": "Length",
  "NonEmpty<T>": "IsNotEmpty ArrayNotEmpty",
  Unique: "ArrayUnique",
  'Pattern<"…">': "Matches Contains IsAlpha IsAlphanumeric IsHexadecimal IsMongoId",
  'Format<"email">': "IsEmail",
  'Format<"url">': "IsUrl",
  'Format<"uuid">': "IsUUID",
  'Format<"hostname">': "IsFQDN",
  'Format<"timezone">': "IsTimeZone",
  'Format<"ipv4"> or Format<"ipv6">': "IsIP",
  'Date, or Format<"date-time">': "IsDateString IsISO8601 IsRFC3339",
  "a number or a boolean, under coerce: true": "IsNumberString IsBooleanString",
};

const TRANSFORMERS: Equivalents = {
  "the declared type, under coerce: true for a number or a boolean from text": "Type",
  'Key<T, "name"> for another name, or OutputOnly<T> on a getter': "Expose",
  "Ignore<T>, or InputOnly<T> or OutputOnly<T> for one direction": "Exclude",
};

const MOST_PLACES = 4;

function places(decorators: readonly Decorator[]): string {
  const all = [...new Set(decorators.map(({ name, member }) => `${name} on ${member ? `"${member}"` : "the class"}`))];
  const rest = all.length - MOST_PLACES;
  return all.slice(0, MOST_PLACES).join(", ") + (rest > 0 ? `, and ${rest} more` : "");
}

function fix(decorators: readonly Decorator[], equivalents: Equivalents, otherwise: string): string {
  const groups = new Map<string, Set<string>>();
  for (const { name } of decorators) {
    const [ours = otherwise] = Object.entries(equivalents).find(([, theirs]) => theirs.split(" ").includes(name)) ?? [];
    groups.set(ours, (groups.get(ours) ?? new Set<string>()).add(name));
  }
  const advice = [...groups].map(([ours, theirs]) => `for ${[...theirs].join(" and ")}, ${ours}`);
  return `Say it in the type, and remove the decorator: ${advice.join("; ")}`;
}

export const decorators = {
  ignoredValidators: (name: string, found: readonly Decorator[]) =>
    problem(
      92050,
      `${name} has decorators of class-validator, which typemold does not run: ${places(found)}`,
      fix(found, VALIDATORS, "Check<typeof fn>"),
    ),
  ignoredTransformers: (name: string, found: readonly Decorator[]) =>
    problem(
      92051,
      `${name} has decorators of class-transformer, which typemold does not run: ${places(found)}`,
      fix(found, TRANSFORMERS, "Via<T, typeof fn>"),
    ),
};
