import type { ObjectView, Type } from "../../checker/checker.js";
import { kindOfLiteral, type InputKind } from "../../model/input-kinds.js";
import type { InputForm, InputForms } from "../../model/input-type.js";
import { intrinsicType, platformName, TAG_NAMES } from "../intrinsics.js";
import { targetOf } from "../modifiers/written.js";
import type { Reader } from "../reader.js";
import { isClassInstance, isFunction } from "../types/kinds.js";
import { isMethod } from "../types/properties.js";

const BUILT_INS: Readonly<Record<string, InputKind>> = { Date: "Date", URL: "URL", Uint8Array: "Uint8Array" };

/** What the `In` of a call of `schema` lets a client send. Nothing where the user has written it. */
export function readInputType(reader: Reader): InputForms | undefined {
  const { checker, call } = reader;
  // Without type arguments of its own, a call may get them from `const users: Schema<User> = schema()`.
  const written = call.typeArguments ?? call.parent.type?.typeArguments ?? [];
  // `Input<Search, "size">` says that "size" has a default, and is held to that.
  const leavesOut = written[1]?.typeArguments?.length === 2 && targetOf(checker, written[1])?.name === "Input";
  if (written.length > 1 && !leavesOut) return undefined;
  const [signature] = checker.signaturesCalled([call]);
  const input = signature && checker.typeArgumentsOf(signature)[1];
  return input && checker.view(input).kind !== "unknown" ? new InputTypeReader(reader).inputFormsOf(input) : undefined;
}

class InputTypeReader {
  private readonly known = new Map<Type, readonly InputForm[]>();

  constructor(private readonly reader: Reader) {}

  inputFormsOf(type: Type): InputForms {
    return () => {
      const inputForms = this.known.get(type) ?? this.read(type);
      this.known.set(type, inputForms);
      return inputForms;
    };
  }

  private read(type: Type): readonly InputForm[] {
    const { checker } = this.reader;
    const view = checker.view(type);
    const text = () => checker.typeText(type);
    switch (view.kind) {
      case "union":
        // The compilers differ in their order.
        return view.members
          .flatMap((member) => this.inputFormsOf(member)())
          .sort((a, b) => a.kind.localeCompare(b.kind));
      case "intersection": {
        const first = view.members.find((member) => !intrinsicType(checker, member, TAG_NAMES));
        return first ? this.inputFormsOf(first)() : [];
      }
      case "any":
      case "unknown":
      case "object":
        return [{ kind: "anything", text }];
      case "string":
      case "number":
      case "boolean":
      case "bigint":
        return [{ kind: "scalar", is: view.kind, text }];
      case "template":
      case "casing":
        return [{ kind: "scalar", is: "string", text }];
      case "literal": {
        const { value } = view;
        if (typeof value === "bigint") return [{ kind: "scalar", is: "bigint", text }];
        return [{ kind: "scalar", is: kindOfLiteral(value), only: { value }, text }];
      }
      case "array":
        return [{ kind: "array", items: this.inputFormsOf(view.element), text }];
      case "tuple":
        return [{ kind: "tuple", items: view.elements.map((it) => this.inputFormsOf(it.type)), text }];
      case "structure":
        return [this.readStructure(type, view, text)];
      default:
        // What waits for a type parameter says nothing yet.
        return [];
    }
  }

  private readStructure(type: Type, view: ObjectView, text: () => string): InputForm {
    const { reader } = this;
    const { checker } = reader;
    const name = view.isClassOrInterface ? platformName(checker, view.symbol) : undefined;
    const [first, second] = view.typeArguments.map((it) => this.inputFormsOf(it)) as [InputForms, InputForms];
    if (name === "ReadonlySet") return { kind: "set", items: first, text };
    if (name === "Iterable") return { kind: "iterable", items: first, text };
    if (name === "ReadonlyMap") return { kind: "map", keys: first, values: second, text };
    if (name === "Function" || isFunction(reader, type)) return { kind: "instance", is: "function", text };
    if (name !== undefined || isClassInstance(reader, view))
      return { kind: "instance", is: BUILT_INS[name ?? ""] ?? "object", text };

    const properties = checker.propertiesOf(type).filter(({ key }) => key === "text");
    if (properties.some((it) => it.symbol.name === "toJSON" && isMethod(reader, it)))
      return { kind: "instance", is: "object", text };
    const keys = new Map(
      properties.map((it) => [it.symbol.name, { isOptional: it.optional, values: this.inputFormsOf(it.type) }]),
    );
    return { kind: "object", keys, others: checker.indexesOf(type).map(({ value }) => this.inputFormsOf(value)), text };
  }
}
