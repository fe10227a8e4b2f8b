import { TEXT_CALLS, WRITING_CALLS } from "../model/calls.js";
import { essenceOf, isCoerced } from "../model/input-kinds.js";
import { isEdited } from "../model/readers.js";
import { numberPlacesOf } from "./tables/number-readings.js";
import type { ParameterShape, Shape } from "../model/shapes.js";
import { commas, js, lines, member, NOTHING, when, type Code } from "./code/code.js";
import { DigitPlaces } from "./tables/digit-places.js";
import type { Job } from "./job.js";

/** Only these make anything of a number but that number. */
const mayUseDigits = (shape: Shape) =>
  shape.kind === "bigint" || shape.kind === "converted" || (shape.kind === "value" && isCoerced(shape));

const isLongLiteral = (shape: Shape) =>
  shape.kind === "literal" && typeof shape.value === "number" && Math.abs(shape.value) >= 2 ** 53;

/**
 * The way from text to the data that a request maps. It is `JSON.parse`, or the call's `format`, and where
 * `needsInspection` a second look at the text. `fromFile` takes that look before the type is known, and leaves notes.
 */
export class TextInput {
  private readonly digits: DigitPlaces | undefined;
  private readonly rejectsRepeats: boolean;
  private readonly parameters: readonly ParameterShape[];

  constructor(
    private readonly job: Job,
    private readonly label: string,
  ) {
    const { request, traits, module } = job;
    const maps = !["is", "jsonSchema", ...WRITING_CALLS].includes(request.call);
    const parsesText = TEXT_CALLS.includes(request.call);
    const mayHavePlaces = parsesText || (maps && traits.shapes.some(mayUseDigits));
    const places = mayHavePlaces ? numberPlacesOf(request.shape) : undefined;
    this.digits = places && new DigitPlaces(module, places, parsesText);
    this.rejectsRepeats = maps && request.duplicateKeys === "reject";
    this.parameters = traits.shapes.filter((shape) => shape.kind === "parameter");
  }

  /** Whether the request needs exact digits or the detection of repeated keys, or has a `MapperFor` that may. */
  get needsInspection(): boolean {
    return this.digits !== undefined || this.rejectsRepeats || this.parameters.length > 0;
  }

  /** Whether it needs more of that look than the digits of a `bigint`, and so can have no reader. */
  get needsWholeText(): boolean {
    const hasLongLiteral = this.digits !== undefined && this.job.traits.shapes.some(isLongLiteral);
    return hasLongLiteral || this.rejectsRepeats || this.parameters.length > 0;
  }

  /** A `Result` with the data of the variable `text`. */
  read(options: Code): Code {
    return js`mold.readText(${commas([js`text`, options, this.inspector()])})`;
  }

  /** The runtime's `Inspect` for the request, or nothing. */
  inspector(): Code {
    if (!this.needsInspection) return NOTHING;
    const { module, request } = this.job;
    module.localNames.add("textSource").add("isPart");
    const hasLocals = this.parameters.some(({ mapper }) => mapper.kind === "local");
    const steps = this.parameters.map((shape) => {
      const { mapper } = shape;
      const value = mapper.kind === "local" ? mapper.path.reduce(member, js`locals`) : module.reference(mapper);
      return js`input = mold.inspectFor(${value}, input, textSource, ${shape === essenceOf(request.shape) ? js`isPart` : true});`;
    });
    const body = lines([
      ...steps,
      when(this.digits, js`input = mold.readDigits(${this.place()}, input, textSource, isPart);`),
      // A `Preprocess` may move a number to where no place has been named for it.
      when(
        this.digits && steps.length === 0 && !this.job.traits.shapes.some(isEdited),
        js`textSource.isSettled = !isPart;`,
      ),
      this.rejectsRepeats ? js`return mold.noteRepeatedKeys(input, textSource);` : js`return input;`,
    ]);
    const inspect = module.defineOnce(
      `inspect${this.label}Text`,
      js`(${when(hasLocals, js`locals, `)}input, textSource, isPart) {\n${body}\n}`,
    );
    return hasLocals ? js`${inspect}.bind(undefined, locals)` : inspect;
  }

  /** Maps the variable `input` through `call`, with regard to any notes that its text has left. */
  mapNoted(call: (input: Code) => Code, run: Code): Code {
    const mapped = call(this.digits ? js`mold.withDigits(input, ${this.place()})` : js`input`);
    if (!this.rejectsRepeats) return mapped;
    return js`mold.failsForRepeatedKeys(${commas([js`input`, run])}) ? undefined : ${mapped}`;
  }

  private place(): Code {
    return this.digits?.of(this.job.request.shape, this.label) ?? NOTHING;
  }
}
