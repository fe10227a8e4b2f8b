// Each feature, at every level of each recursive shape.

interface Feature {
  /** The annotation of a node's children, given their type. */
  kids?: (node: string) => string;
  /** More properties for a node, or what stands around the children's. */
  body?: (kids: string) => string;
  options?: string;
  isClass?: boolean;
  isAsync?: boolean;
  /** The key of the children in the input. */
  key?: string;
}

const FEATURES: Record<string, Feature> = {
  plain: {},
  loose: { options: `unions: "loose"` },
  Unique: { kids: (node) => `${node}[] & t.Unique` },
  Lazy: { kids: (node) => `t.Lazy<${node}[]>` },
  Secret: { kids: (node) => `t.Secret<${node}[]>` },
  Fallback: { body: (kids) => `${kids}; size: t.Fallback<number, 0>`, options: "onFallback() {}" },
  "Fallback above": { kids: (node) => `t.Fallback<${node}[], []>`, options: "onFallback() {}" },
  Check: { kids: (node) => `${node}[] & t.Check<typeof isList>` },
  Date: { body: (kids) => `${kids}; at: Date` },
  freeze: { options: "freeze: true" },
  coerce: { options: "coerce: true" },
  anyCase: { options: `keys: "anyCase"`, key: "KIDS" },
  Flatten: { body: (kids) => `inner: t.Flatten<{ ${kids} }>` },
  KeyedBy: { kids: (node) => `t.KeyedBy<Map<number, ${node}>, "id">` },
  Set: { kids: (node) => `Set<${node}>` },
  converter: { kids: (node) => `t.Via<${node}[], typeof copy${node}>`, body: (kids) => `${kids}; rank: t.Int` },
  "async converter, frozen": {
    isAsync: true,
    isClass: true,
    body: (kids) => `${kids}; label: t.Via<string, typeof lookUp, typeof same>`,
    options: "freeze: true",
  },
  "class within": { body: (kids) => `${kids}; label: Label` },
  "class within, in any case": { body: (kids) => `${kids}; label: Label`, options: `keys: "anyCase"`, key: "KIDS" },
  class: { isClass: true, body: (kids) => `${kids}; rank: t.Int` },
  "frozen class with Unique": { isClass: true, kids: (node) => `${node}[] & t.Unique`, options: "freeze: true" },
};

/** Each member is the type of its children and its other properties. Those of `Node` come first, and then `Base`. */
const SHAPES: Record<string, readonly (readonly [kids: "Node" | "Base" | undefined, others: string])[]> = {
  tree: [["Node", ""]],
  "tagged members": [
    ["Node", `type: "a"`],
    ["Node", `type: "b"`],
  ],
  "overlapping members": [
    ["Node", "note?: string"],
    ["Node", "tag?: string; more?: string"],
  ],
  "a larger base": [
    ["Base", "tag?: string; more?: string"],
    ["Node", "note?: string"],
  ],
  "a smaller base": [
    ["Base", "tag?: string"],
    ["Node", "note?: string; more?: string"],
    ["Node", "at2?: string"],
  ],
  "a flat rival": [
    ["Node", "note?: string"],
    [undefined, "tag?: string"],
  ],
};

function declarations(feature: Feature, members: (typeof SHAPES)[string]) {
  const { kids = (node) => `${node}[]`, body = (text) => text, isClass } = feature;
  const names = members.map(([child], i) => (child === "Base" ? "Base" : `Member${i}`));
  const declared = members.map(([child, others], i) => {
    const properties = ["id: number", child && body(`kids: ${kids(child)}`), others].filter(Boolean).join("; ");
    return isClass
      ? `export class ${names[i]} { ${properties.replace(/(\w):/g, "$1!:")} }`
      : `interface ${names[i]} { ${properties} }`;
  });
  const converters = ["Node", ...names.filter((name) => name === "Base")].map(
    (name) => `export const copy${name} = (list: ${name}[]): ${name}[] => [...list];`,
  );
  return [...declared, `type Node = ${names.join(" | ")};`, ...converters].join("\n");
}

/** An issue at each level has a path as long as the input is deep, so the issues alone would grow with its square. */
const MAX_ISSUES = 10;

function moduleOf(name: string, types: string, { options = "", key = "kids", isAsync }: Feature) {
  return `import * as t from "typemold";
export const isList = (value: unknown) => Array.isArray(value);
export const lookUp = async (text: string) => text;
export const same = (text: string) => text;
export class Label { constructor(readonly text: string) {} }
${types}
const options = t.options({ maxIssues: ${MAX_ISSUES}, ${options} });
export default {
  name: ${JSON.stringify(name)},
  key: "${key}",
  tryMap: (input: unknown) => t.${isAsync ? "tryMapAsync" : "tryMap"}<Node>(input, options),
  is: (value: unknown) => t.is<Node>(value, options),
  serialize: (value: Node) => t.serialize<Node>(value, options),
  stringify: (value: Node) => t.stringify<Node>(value, options),
};`;
}

const OTHERS: Record<string, string> = {
  "a rival that takes its children unread":
    "type Node = { id: number; kids: Node[] } | { tag: string; kids: unknown };",
  "overlapping lists":
    "interface Node { id: number; kids: (Node & { tag?: string })[] | (Node & { note?: string })[] }",
  "overlapping index signatures":
    "interface Node { id: number; [key: `k${string}s`]: Node[]; [key: `${string}ids`]: Node[] }",
};

export const SUBJECTS = [
  ...Object.entries(FEATURES).flatMap(([featureName, feature]) =>
    Object.entries(SHAPES).map(([shapeName, members]) =>
      moduleOf(`${featureName} in ${shapeName}`, declarations(feature, members), feature),
    ),
  ),
  ...Object.entries(OTHERS).map(([name, types]) => moduleOf(name, types, {})),
];
