import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import { describe } from "../../model/describe.js";
import {
  coresOf,
  isNullish,
  NEVER,
  type Core,
  type Data,
  type Field,
  type FieldSource,
  type PathKey,
  type Supplied,
  type Value,
  type Wording,
} from "../../model/shapes.js";
import { runsChecks } from "../../model/waiting.js";
import { objectsIn } from "../../model/wire-keys.js";
import { constantOfType, dataOf } from "../../read/calls/constants.js";
import { valueOfQuery } from "../../read/calls/named-constants.js";
import type { UserFunction } from "../../read/calls/type-options.js";
import { RIVAL_MODIFIERS, type ModifierName } from "../../read/intrinsics.js";
import type { Modifier } from "../../read/modifiers/found.js";
import { boundOf, isGeneric, settle, textsOf, typeOfWritten, type Written } from "../../read/modifiers/written.js";
import { reachFunction, userFunctions } from "../../read/references/user-functions.js";
import type { DeclaredProperty } from "../../read/types/properties.js";
import type { Assembler } from "../assembler.js";
import { callOf, canSupply } from "../converters/calling.js";
import { assembleStandardVia, assembleWrittenStandardVia, isStandardSchema } from "../converters/standard-schemas.js";
import { assembleVia } from "../converters/via.js";
import type { Place } from "../place.js";
import { concealingParts, markStandIns } from "../stand-ins.js";
import { isOptionalFunction } from "../writing/written-types.js";
import { assembleWrittenVia } from "../writing/written-via.js";
import { assembleJsonText } from "./json-text.js";
import { assembleKeyedBy } from "./keyed-by.js";
import { isUpdate } from "./updates.js";

/** What the modifiers of a property, an item or the root mean for its value and its field. */
export class FieldModifiers {
  constructor(
    private readonly assembler: Assembler,
    private readonly member: Omit<DeclaredProperty, "symbol">,
    private readonly modifiers: readonly Modifier[],
    private readonly place: Place,
  ) {
    for (const rivals of modifiers.length > 1 ? RIVAL_MODIFIERS : []) {
      const [first, second] = modifiers.filter(({ name }) => rivals.includes(name));
      if (first && second)
        this.misuse(first.name, `cannot be used together with ${second.name} on one property`, "Keep one of them");
    }
    if (this.find("Factory")) assembler.report(problems.misplacedModifier("Factory"), place.typePath);
    if (this.find("Lazy") && member.role !== "property") {
      this.misuse("Lazy", "cannot wrap a parameter, whose value is needed for the call", "Use it on a property");
    }
  }

  /** Nothing where the property is on the key of its own name. */
  source(): FieldSource | undefined {
    if (this.find("Flatten")) return { kind: "flatten" };
    const [from] = this.argumentsOf("From");
    if (from) {
      const path = this.data(from);
      const isKey = (it: unknown) => typeof it === "string" || (Number.isInteger(it) && (it as number) >= 0);
      if (Array.isArray(path) && path.length > 0 && path.every(isKey)) {
        const [first, ...rest] = path as PathKey[];
        return { kind: "path", path: [String(first), ...rest] };
      }
      this.badArgument("From", 'a tuple of keys, such as ["address", "city"]');
    }
    const [written, writtenOut] = this.argumentsOf("Key");
    if (!written) return undefined;
    const keys = [this.data(written)].flat();
    const isUnset = !writtenOut || this.assembler.checker.view(this.type(writtenOut)).kind === "never";
    const out = isUnset ? keys[0] : this.data(writtenOut);
    if (keys.length > 0 && [...keys, out].every((key) => typeof key === "string")) {
      return { kind: "key", keys: [...new Set(keys)] as [string], out: out as string, anyCase: false };
    }
    return this.badArgument("Key", "a string literal, or a tuple of them");
  }

  shape(place: Place): Value {
    const { assembler, member } = this;
    const isOptional = member.presence === "optional";
    const via = this.find("Via");
    const isWriting = assembler.purpose === "write";
    if (isWriting && !via && isOptionalFunction(assembler, member, place)) return NEVER;
    const shape = via
      ? this.throughVia(place, isOptional)
      : this.find("JsonText")
        ? assembleJsonText(assembler, member.type, place, isOptional)
        : assembler.shapeOf(member.type, place, isOptional);
    if (via) markStandIns(assembler, shape.members, member.type, { ...place, trail: undefined });
    const [keyedBy] = this.argumentsOf("KeyedBy");
    if (keyedBy) {
      const property = this.data(keyedBy);
      return typeof property === "string"
        ? assembleKeyedBy(assembler, shape, property, place)
        : (this.badArgument("KeyedBy", "a string literal") ?? shape);
    }
    const isObject = (it: Core) =>
      isNullish(it) || it.kind === "instance" || objectsIn(it).length > 0 || it.kind === "converted";
    if (
      this.find("Flatten") &&
      shape.members.length > 0 &&
      (objectsIn(shape).length === 0 || !coresOf(shape).every(isObject))
    ) {
      this.misuse(
        "Flatten",
        `needs a type with keys, and ${describe(shape)} has none`,
        "Use it on an object type or a class",
      );
    }
    return via ? concealingParts(shape, place) : shape;
  }

  private throughVia(place: Place, isOptional: boolean): Value {
    const { assembler, member } = this;
    const isWriting = assembler.purpose === "write";
    const [reader, writer] = this.argumentsOf("Via");
    const functionAt = (at: 0 | 1) => this.functions("Via", this.argumentsOf("Via")[at]);
    const isWrittenByUser = isWriting && writer && assembler.checker.view(this.type(writer)).kind !== "never";
    if (!reader || isWrittenByUser || !isStandardSchema(assembler.checker, this.type(reader)))
      return (isWriting ? assembleWrittenVia : assembleVia)(assembler, member.type, functionAt, place, isOptional);
    const type = this.type(reader);
    const callee = reachFunction(assembler, type, settle(assembler.checker, reader).node, "Via", place.typePath);
    const assemble = isWriting ? assembleWrittenStandardVia : assembleStandardVia;
    return callee ? assemble(assembler, member.type, { type, callee }, place, isOptional) : NEVER;
  }

  behaviour(shape: Value): Pick<Field, "default" | "isLazy"> {
    const { assembler, place } = this;
    if (assembler.waits && assembler.purpose === "map" && this.find("Lazy"))
      assembler.checkLater({ kind: "cannotWait", place: "Lazy", shape }, place.typePath);
    return {
      default: this.supplied("Default", shape),
      isLazy: this.find("Lazy") !== undefined,
    };
  }

  /** The value under its `Message` and `Fallback`. */
  modified(shape: Value): Value {
    const [wording, fallback] = [this.wording(shape), this.supplied("Fallback", shape)];
    return (wording ?? fallback) ? { ...shape, wording, fallback } : shape;
  }

  /** Whether a missing key would be read as some other value than `null`. */
  fillsInOtherThanNull(): boolean {
    const [written] = [...this.argumentsOf("Default"), ...this.argumentsOf("Fallback")];
    return written !== undefined && this.data(written) !== null;
  }

  /** An outer `Message` adds to the texts of an inner one, unless it has a `default` of its own. */
  private wording(shape: Value): Wording | undefined {
    let wording: Wording | undefined;
    for (const {
      name,
      arguments: [, written],
    } of this.assembler.purpose === "map" ? this.modifiers : []) {
      if (name !== "Message" || !written || wording?.default !== undefined) continue;
      const data = this.data(written);
      const texts = typeof data === "string" ? { default: data } : data;
      if (typeof texts !== "object" || texts === null || Object.values(texts).some((text) => typeof text !== "string"))
        return this.badArgument("Message", "a string literal, or an object of them by issue code");
      wording = { ...(texts as Wording), ...wording };
    }
    if (wording) this.assembler.checkLater({ kind: "wording", wording, shape }, this.place.typePath);
    return wording;
  }

  private supplied(name: "Default" | "Fallback", shape: Value): Supplied | undefined {
    const { assembler, member, place } = this;
    const [written] = this.argumentsOf(name);
    if (!written || assembler.purpose === "write" || isUpdate(assembler, member, place, this.find(name)?.ways))
      return undefined;
    const type = this.type(written);
    if (assembler.checker.view(type).kind === "structure" && assembler.checker.signaturesOf(type, "call").length > 0) {
      const [supplier] = this.functions(name, written);
      const wanted = { type: member.type, bindings: place.bindings };
      if (!supplier || !canSupply(assembler, name, supplier, wanted, place.typePath)) return undefined;
      return { ...callOf(assembler, supplier), verifier: assembler.verifierOf(member.type, place, "result") };
    }
    const known = this.known(written);
    if (!known) return this.badArgument(name, 'a literal, a tuple or object of literals, or "typeof" a function');
    const { data } = known;
    if (data !== undefined || member.presence !== "optional")
      assembler.checkLater({ kind: "suppliedValue", modifier: name, data, shape }, place.typePath);
    // Only generated code can run a `Check`.
    const hasCheck = data !== undefined && assembler.file.mentions.hasModifiers;
    const verifier = hasCheck ? assembler.verifierOf(member.type, place, "constraints") : undefined;
    return { kind: "data", data, verifier: verifier && runsChecks(verifier) ? verifier : undefined };
  }

  private functions(user: string, written: Written | undefined): UserFunction[] {
    const { assembler } = this;
    if (!written || assembler.checker.view(this.type(written)).kind === "never") return [];
    const type = this.type(written);
    const callee = reachFunction(assembler, type, settle(assembler.checker, written).node, user, this.place.typePath);
    return callee ? userFunctions(assembler, type, callee) : [];
  }

  private find(name: ModifierName): Modifier | undefined {
    return this.modifiers.find((each) => each.name === name);
  }

  /** Those after the type that it wraps. */
  private argumentsOf(name: ModifierName): readonly Written[] {
    return this.find(name)?.arguments.slice(1) ?? [];
  }

  private type(written: Written): Type {
    return typeOfWritten(this.assembler.checker, written);
  }

  private data(written: Written): unknown {
    return this.known(written)?.data;
  }

  private known(written: Written): { readonly data: Data } | undefined {
    const { checker } = this.assembler;
    const { type, bindings } = boundOf(checker, written);
    const { node, scope, key } = settle(checker, written);
    const known = dataOf(constantOfType(checker, type, bindings));
    const named = known ? undefined : valueOfQuery(this.assembler, node)?.data;
    if (named !== undefined && !(named instanceof RegExp)) return { data: named };
    if (known || (key === undefined && !isGeneric(checker, node))) return known;
    // In a mapped type it is made from the key, which the compiler does not fill in.
    const parts = node.elements?.map((it) => this.known({ node: it, scope }));
    if (parts) return parts.includes(undefined) ? undefined : { data: parts.map((it) => it?.data) };
    const texts = textsOf(checker, written);
    return texts?.length === 1 ? { data: texts[0] } : undefined;
  }

  private misuse(name: string, reason: string, fix: string): void {
    this.assembler.report(problems.inapplicableModifier(name, reason, fix), this.place.typePath);
  }

  private badArgument(name: string, expected: string): undefined {
    this.assembler.report(
      problems.badArgument(name, "is not known at build time, or is of the wrong kind", expected),
      this.place.typePath,
    );
    return undefined;
  }
}
