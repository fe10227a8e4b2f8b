import type { Checker } from "../../checker/checker.js";
import type { Node, NodeKind } from "../../checker/syntax.js";
import type { DocComment, DocTag } from "../../model/doc-comment.js";
import { intrinsicName } from "../intrinsics.js";
import { partsOf } from "../modifiers/walks.js";
import type { Reader } from "../reader.js";
import { isBlankType } from "../types/kinds.js";
import { annotationsOf } from "../types/properties.js";
import {
  childNodesOf,
  NO_SCOPE,
  scopeInside,
  settle,
  targetOf,
  typeOfWritten,
  type Scope,
  type Written,
} from "../modifiers/written.js";
import { docCommentOf } from "./doc-comments.js";
import { declarationsBehind, hasTags } from "./tagged-annotations.js";

const MAX_ALIASES = 100;
const WRAPPERS: readonly NodeKind[] = ["TypeOperator", "NamedTupleMember", "OptionalType"];

/** What an annotation comes to, past its aliases: the comments on the way, and the types that have parts. */
interface Followed {
  readonly comments: DocComment[];
  readonly ends: Written[];
}

function follow(reader: Reader, written: Written, into: Followed, depth = 0): void {
  const { checker } = reader;
  const settled = settle(checker, written);
  const { node, scope } = settled;
  const onTo = (next: Node, inner = scope) => follow(reader, { node: next, scope: inner }, into, depth + 1);
  if (depth > MAX_ALIASES) return;
  if (node.type && WRAPPERS.some((kind) => checker.is(node, kind)) && !node.getText().startsWith("keyof"))
    return onTo(node.type);
  if (checker.is(node, "IntersectionType")) return childNodesOf(node).forEach((part) => onTo(part));
  if (checker.is(node, "UnionType")) {
    const present = childNodesOf(node).filter(
      (it) => !isBlankType(reader, typeOfWritten(checker, { node: it, scope })),
    );
    return present.length === 1 ? onTo(present[0] as Node) : void into.ends.push(settled);
  }
  const target = targetOf(checker, node);
  const [subject] = node.typeArguments ?? [];
  // Ours are computed, but keep the parts of the type that they are given.
  if (subject && intrinsicName(checker, target, ["Separated", "Patch"])) return onTo(subject);
  const isFromLibrary = target !== undefined && checker.isFromLibrary(target);
  // The library's files are large, and only its generic aliases, such as `Record`, lead anywhere.
  const isPlain = isFromLibrary && !(node.typeArguments && hasTags(reader, settled));
  const declarations = isPlain ? [] : declarationsBehind(checker, settled);
  for (const declaration of isFromLibrary ? [] : declarations) {
    // The examples of a generic type show how to write it, and are no values.
    const comment = docCommentOf(declaration);
    into.comments.push(declaration.typeParameters ? { ...comment, annotations: {} } : comment);
  }
  const [annotation] = annotationsOf(checker, declarations);
  if (!annotation) return void into.ends.push(settled);
  const isProperty = checker.is(node, "IndexedAccessType");
  const owner = isProperty ? trailOf(reader, [], { node: node.objectType as Node, scope }) : undefined;
  onTo(annotation, isProperty ? (owner?.scope ?? NO_SCOPE) : scopeInside(annotation.parent, settled));
}

/** The doc tags that apply at a place, and the way to those of its parts. */
export class DocTrail {
  /** The same for two trails with the same effect. */
  readonly id: string;

  constructor(
    private readonly reader: Reader,
    readonly tags: readonly DocTag[],
    private readonly ends: readonly Written[],
  ) {
    const idOf = ({ node, scope }: Written): string =>
      `${reader.ids.of(node)}<${[...scope.values()].map(idOf).join()}>`;
    this.id = String(reader.ids.of(JSON.stringify(tags) + ends.map(idOf).join()));
  }

  /** What is left once the tags of this level have been applied. */
  get forParts(): DocTrail | undefined {
    const tags = this.tags.filter(({ depth }) => depth > 0);
    return tags.length + this.ends.length > 0 ? new DocTrail(this.reader, tags, this.ends) : undefined;
  }

  /** The written members of a union, each of which may have tags of its own. */
  get members(): { readonly written: Written; readonly trail: DocTrail | undefined }[] {
    const union = this.ends.find(({ node }) => this.reader.checker.is(node, "UnionType"));
    return (union ? childNodesOf(union.node) : []).map((node) => {
      const written = { node, scope: union?.scope ?? NO_SCOPE };
      return { written, trail: trailOf(this.reader, this.tagsOfParts(0), written) };
    });
  }

  /** For a member of a union that cannot be told from the others, the type arguments of them all. */
  get forProperties(): DocTrail {
    return new DocTrail(
      this.reader,
      [],
      this.members.flatMap(({ trail }) => trail?.ends ?? []),
    );
  }

  /** A type that the compiler computes, and whose parts can no longer be matched with what was written. */
  get isDeadEnd(): boolean {
    const { checker } = this.reader;
    const isComputed = ({ node }: Written) =>
      checker.is(node, "ConditionalType") || checker.is(node, "IndexedAccessType");
    return this.ends.some(isComputed);
  }

  /** What the type parameters in the annotations of an object's properties stand for. */
  get scope(): Scope {
    const { checker } = this.reader;
    const inUnion = this.members.flatMap(({ trail }) => [...(trail?.scope ?? [])]);
    const own = this.ends.flatMap((end) => {
      const source = sourceOfMapped(checker, end);
      return [...(source ? (trailOf(this.reader, [], source)?.scope ?? []) : scopeOfMembers(this.reader, end))];
    });
    return new Map([...inUnion, ...own]);
  }

  /** The trail of an item, an entry or a property that nothing declares, by its step in a `TypePath`. */
  at(step: string): DocTrail | undefined {
    const tags = /^\[\d*\]$/.test(step) ? this.tagsOfParts(1) : [];
    return trailOf(this.reader, tags, ...this.ends.flatMap((end) => this.partsAt(end, step)));
  }

  private tagsOfParts(levels: number): DocTag[] {
    return this.tags.flatMap((tag) => (tag.depth > 0 ? [{ ...tag, depth: tag.depth - levels }] : []));
  }

  private partsAt(end: Written, step: string): Written[] {
    const { checker } = this.reader;
    const source = sourceOfMapped(checker, end);
    if (source) return trailOf(this.reader, [], source)?.ends.flatMap((it) => this.partsAt(it, step)) ?? [];
    // An index signature is a declaration, and is read with its own comment.
    const target = targetOf(checker, end.node);
    return checker.is(end.node, "TypeLiteral") || (target && !checker.isFromLibrary(target))
      ? []
      : partsOf(checker, end, step);
  }
}

/** The `T` of `{ [K in keyof T]: T[K] }`, as in `Partial` and `Pick`. */
function sourceOfMapped(checker: Checker, { node, scope }: Written): Written | undefined {
  const object = checker.is(node, "MappedType") && checker.is(node.type, "IndexedAccessType") && node.type?.objectType;
  const index = object && checker.view(typeOfWritten(checker, { node: node.type?.indexType as Node, scope }));
  return object && index && index.kind !== "literal" ? { node: object, scope } : undefined;
}

function scopeOfMembers(reader: Reader, end: Written): Scope {
  const { checker } = reader;
  if (checker.is(end.node, "TypeLiteral")) return end.scope;
  const entries = declarationsBehind(checker, end).flatMap((declaration) => {
    const scope = scopeInside(declaration, end);
    const bases = (declaration.heritageClauses ?? []).flatMap(childNodesOf);
    return [...bases.flatMap((node) => [...(trailOf(reader, [], { node, scope })?.scope ?? [])]), ...scope];
  });
  return new Map(entries);
}

/** Nothing where no tag applies, here or further in. */
export function trailOf(reader: Reader, own: readonly DocTag[], ...annotations: Written[]): DocTrail | undefined {
  const followed: Followed = { comments: [], ends: [] };
  for (const written of annotations) if (hasTags(reader, written)) follow(reader, written, followed);
  const all = [...own, ...followed.comments.flatMap((comment) => comment.tags)];
  const tags = [...new Map(all.map((tag) => [JSON.stringify(tag), tag])).values()];
  const ends = followed.ends.filter((end) => hasTags(reader, end)).map((end) => withSettledScope(reader, end));
  return tags.length + ends.length > 0 ? new DocTrail(reader, tags, ends) : undefined;
}

/** A recursive generic passes its parameters on at each level, and must come round to the same trail. */
function withSettledScope(reader: Reader, { node, scope }: Written): Written {
  const settled = [...scope].map(([parameter, argument]) => {
    const inner = settle(reader.checker, argument);
    return [parameter, withSettledScope(reader, inner)] as const;
  });
  return { node, scope: new Map(settled) };
}

/** The trail of a property, a parameter or an index signature, in an object whose own trail is `outer`. */
export function trailOfMember(reader: Reader, declarations: readonly Node[], outer: DocTrail | undefined) {
  const scope = outer?.scope ?? NO_SCOPE;
  const annotations = declarations
    .flatMap((it) => annotationsOf(reader.checker, [it]))
    .map((node) => ({ node, scope }));
  return trailOf(
    reader,
    declarations.flatMap((it) => docCommentOf(it).tags),
    ...annotations,
  );
}

/** The comments of the aliases that an annotation goes through, the nearest first. */
export function commentsBehind(reader: Reader, node: Node): DocComment[] {
  const followed: Followed = { comments: [], ends: [] };
  follow(reader, { node, scope: NO_SCOPE }, followed);
  return followed.comments;
}
