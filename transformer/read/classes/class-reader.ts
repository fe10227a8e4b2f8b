import type { Name, ObjectView, Property, Type } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import type {
  BodyFacts,
  ClassFacts,
  InputFacts,
  ObjectFacts,
  ParameterFacts,
  PropertyFacts,
  Source,
} from "../../plan/classes/facts.js";
import { bindTypeArguments, NO_BINDINGS, resolve, type Bound } from "../bindings.js";
import { platformName } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { isBlankType, isFunction, typesIn, wireFormOf } from "../types/kinds.js";
import { isComputedByClass, isHidden, isMethod, memberOf, type DeclaredProperty } from "../types/properties.js";
import { orderedProperties } from "../types/property-order.js";
import { matchType } from "../types/type-matching.js";
import { modifierNamesOf, modifiersOf } from "../modifiers/resolver.js";
import { isSecretMember } from "../modifiers/secrecy.js";
import { compareTypes } from "./comparisons.js";
import { classesOf } from "./constructor-bodies.js";
import { readConstructorFlow } from "./constructor-flow.js";
import { constructorNameOf, constructorsOf, opaqueBaseOf, takesAnything } from "./constructors.js";
import { isInertClass } from "./inert-classes.js";
import { readPropertyFacts } from "./property-facts.js";
import { readScalarFacts } from "./scalar-facts.js";
import { membersOfSignature } from "./signatures.js";

/** Reads the facts of one class, or of any type that a converter makes, and remembers what each fact was read from. */
export class ClassReader {
  readonly classes: readonly Node[];
  readonly body: BodyFacts;
  readonly properties: readonly PropertyFacts[];
  private readonly members = new Map<PropertyFacts | InputFacts, DeclaredProperty>();
  /** The properties' types with the class's own type parameters in them, as its constructor's parameters have. */
  private readonly declaredTypes: ReadonlyMap<string, Type>;

  /** `type` is the instance type, or an intersection that adds properties to it. */
  constructor(
    private readonly reader: Reader,
    private readonly instance: Bound,
    private readonly view: ObjectView,
  ) {
    const { checker } = reader;
    const { type } = instance;
    this.classes = classesOf(checker, view.target);
    this.body = readConstructorFlow(checker, this.classes);
    this.properties = orderedProperties(checker, type).map((property) =>
      this.remember(readPropertyFacts(reader, property, this.classes, this.body), memberOf(reader, property, type)),
    );
    const declared = view.typeArguments.length > 0 ? checker.propertiesOf(view.target) : [];
    this.declaredTypes = new Map(declared.map((it) => [it.symbol.name, it.type]));
  }

  memberOf(facts: PropertyFacts | InputFacts): DeclaredProperty {
    return this.members.get(facts) as DeclaredProperty;
  }

  classFacts(name: string): ClassFacts {
    const { reader, view, properties, body } = this;
    const { checker } = reader;
    const symbol = constructorNameOf(reader, view) as Name;
    const declarations = checker.declarationsOf(symbol);
    const signatures = constructorsOf(reader, symbol);
    const bindings = bindTypeArguments(reader, view, this.instance.bindings);
    const lists = signatures.map((it) => (takesAnything(reader, it) ? [] : membersOfSignature(reader, it)));
    const distinct = lists.filter((list, i) => list.length > 0 || lists.findIndex(({ length }) => length === 0) === i);
    return {
      name,
      isAbstract: declarations.some((it) => checker.hasModifier(it, "Abstract")),
      isOnlyDeclared: declarations.every((it) => it.getSourceFile().isDeclarationFile),
      opaqueBase: opaqueBaseOf(reader, view, signatures),
      properties,
      hasIndexes: checker.indexesOf(this.instance.type).length > 0,
      overloads: distinct.map((list) => list.map((member, i) => this.parameterFacts({ ...member, bindings }, i))),
      body,
      // An interface may extend a class, and have some other constructor.
      isInert: declarations.some((it) => it === this.classes[0]) && isInertClass(checker, this.classes),
      scalars: readScalarFacts(reader, this.instance.type, view),
    };
  }

  /** With no `position`, it is a parameter of some other function than the constructor. */
  parameterFacts(member: DeclaredProperty, position?: number): ParameterFacts {
    const { reader } = this;
    const bindings = member.bindings ?? NO_BINDINGS;
    const wireForm = wireFormOf(reader, member.type, bindings);
    const types = typesIn(reader, member.type, { bindings }).filter((it) => !isBlankType(reader, it));
    const present = types.map((type) => resolve(reader.checker, { type, bindings }));
    // A type parameter that stands for `any` is a value of that type.
    const isUntyped =
      (types.length === 1 && this.isUntyped(types[0] as Type) && !bindings.has(member.type)) ||
      (wireForm === "mixed" && present.some(({ type }) => this.isViewOfData(type)));
    const facts: ParameterFacts = {
      ...this.inputFacts(member, position === undefined ? undefined : { parameter: position }),
      isRest: member.role === "restArgument",
      isDestructured: member.isDestructured === true,
      hasNoKeys:
        isUntyped &&
        types.every(
          (it) =>
            ["object", "structure"].includes(reader.checker.view(it).kind) &&
            reader.checker.indexesOf(it).length + reader.checker.propertiesOf(it).length === 0,
        ),
      form: isUntyped ? "untyped" : wireForm === "mixed" ? "other" : wireForm,
      object: wireForm === "object" && !position ? this.objectFacts(member, present, position) : undefined,
    };
    return this.remember(facts, member);
  }

  private isUntyped(type: Type): boolean {
    const { checker } = this.reader;
    const isOpen = (it: Type) => ["any", "unknown"].includes(checker.view(it).kind);
    const view = checker.view(type);
    if (view.kind !== "structure") return view.kind === "object" || isOpen(type);
    const [only, ...others] = checker.indexesOf(type);
    if (others.length > 0 || checker.propertiesOf(type).length > 0) return false;
    // With no index signature either, it is the literal `{}`.
    return only ? isOpen(only.value) : !view.isClassOrInterface && !view.isMapped && !isFunction(this.reader, type);
  }

  /** As in `Partial<Data> | Iterable<Entry>`: of all that the parameter takes, the class's own data is one. */
  private isViewOfData(type: Type): boolean {
    const { checker } = this.reader;
    const view = checker.view(type);
    if (view.kind !== "structure" || !view.isMapped) return false;
    const keys = checker.propertiesOf(type).map(({ symbol }) => symbol.name);
    const data = this.properties.filter((it) => it.kind === "field" && it.visibility === "public");
    return (
      keys.length > 0 &&
      keys.every((key) => this.properties.some(({ name }) => name === key)) &&
      data.every(({ name }) => keys.includes(name))
    );
  }

  private objectFacts(parameter: DeclaredProperty, types: readonly Bound[], position: number | undefined): ObjectFacts {
    const { reader } = this;
    const { checker } = reader;
    const only = types.length === 1 ? types[0] : undefined;
    const own = checker.propertiesOf(this.instance.type).flatMap(({ symbol }) => checker.declarationsOf(symbol));
    const isOwn = ({ symbol }: Property) => checker.declarationsOf(symbol).some((it) => own.includes(it));
    const onlyView = only && checker.view(only.type);
    const isOwnClass = onlyView?.kind === "structure" && onlyView.target === this.view.target;
    const needsInstance =
      isOwnClass ||
      (only !== undefined &&
        checker.propertiesOf(only.type).some((it) => !it.optional && isComputedByClass(reader, it) && isOwn(it)));

    const keys = new Map<string, DeclaredProperty>();
    for (const { type, bindings } of types) {
      for (const property of orderedProperties(checker, type)) {
        const facts = isOwn(property) ? this.properties.find(({ name }) => name === property.symbol.name) : undefined;
        const isLeftOut = needsInstance
          ? isComputedByClass(reader, property) ||
            isHidden(reader, property) ||
            facts?.isBuiltIn ||
            facts?.kind === "method" ||
            (isOwnClass && facts?.kind !== "field")
          : isMethod(reader, property) || (property.optional && isComputedByClass(reader, property));
        if (property.key !== "text" || isLeftOut || keys.has(property.symbol.name)) continue;
        const optional = property.optional || (needsInstance && facts?.start === "initialised");
        keys.set(property.symbol.name, { ...memberOf(reader, { ...property, optional }, type), bindings });
      }
    }
    return {
      keys: [...keys].map(([key, member]) =>
        this.remember(
          this.inputFacts(member, position === undefined ? undefined : { parameter: position, key }),
          member,
        ),
      ),
      isClosed: only !== undefined && checker.indexesOf(only.type).length === 0,
      hasIndexes: types.some(({ type }) => checker.indexesOf(type).length > 0),
      isPlain: types.every(({ type }) => classesOf(checker, type).length === 0),
      isOwnClass,
      needsInstance,
      holder: this.holderOf(parameter, types),
    };
  }

  private holderOf(
    { type, bindings = NO_BINDINGS }: DeclaredProperty,
    present: readonly Bound[],
  ): PropertyFacts | undefined {
    const { checker } = this.reader;
    const holds = (property: PropertyFacts) => {
      const held = this.memberOf(property).type;
      const alias = checker.aliasOf(held);
      const bare = (platformName(checker, alias?.symbol) === "Readonly" && alias?.typeArguments[0]) || held;
      return [{ type, bindings }, ...present].some((given) => matchType(checker, bare, [], given));
    };
    const readable = this.properties.filter((it) => it.visibility !== "unreachable" && it.kind !== "method");
    const holders = readable.filter(holds);
    return holders.length === 1 ? holders[0] : undefined;
  }

  private inputFacts(member: DeclaredProperty, source: Source | undefined): InputFacts {
    const { name } = member;
    const isFromSource = ({ parameter, key }: Source) => parameter === source?.parameter && (source.key ?? key) === key;
    const filled = this.body.assignments
      .filter(({ sources }) => sources.some(isFromSource))
      .map(({ property }) => property);
    const related = [...new Set([name, ...filled])].flatMap(
      (each) => this.properties.find((it) => it.name === each) ?? [],
    );
    const comparisons = related.map((property) => {
      const { type } = this.memberOf(property);
      const kept = (source && member.bindings?.size && this.declaredTypes.get(property.name)) || type;
      return compareTypes(this.reader, member, property, kept, { type, bindings: this.instance.bindings });
    });
    return {
      name,
      isOptional: member.presence === "optional",
      modifiers: modifierNamesOf(this.reader, member),
      comparisons,
    };
  }

  /** Whether a property has modifiers, if only on its items. */
  isModified(property: PropertyFacts): boolean {
    return property.modifiers.length > 0 || modifiersOf(this.reader, this.memberOf(property)).parts !== undefined;
  }

  isSecret(property: PropertyFacts): boolean {
    return isSecretMember(this.reader, this.memberOf(property));
  }

  private remember<Facts extends PropertyFacts | InputFacts>(facts: Facts, member: DeclaredProperty): Facts {
    this.members.set(facts, member);
    return facts;
  }
}
