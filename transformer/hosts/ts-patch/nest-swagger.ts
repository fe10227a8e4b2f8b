import type TS from "typescript";
import type { Checker } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import type { Data } from "../../model/shapes.js";
import { propertySchemaOf } from "./nest-properties.js";

// The plugin of @nestjs/swagger gives each DTO a method that returns the `@ApiProperty` options of its properties. To that
// plugin any intersection is an `Object`, so `count: Int & Min<1>` would be documented as one.

const METADATA_METHOD = "_OPENAPI_METADATA_FACTORY";

function expressionOf(factory: TS.NodeFactory, data: Data): TS.Expression {
  if (typeof data === "string") return factory.createStringLiteral(data);
  if (Array.isArray(data))
    return factory.createArrayLiteralExpression(data.map((it: Data) => expressionOf(factory, it)));
  if (typeof data !== "object" || data === null) return factory.createIdentifier(String(data));
  return factory.createObjectLiteralExpression(
    Object.entries(data).map(([key, value]) => factory.createPropertyAssignment(key, expressionOf(factory, value))),
  );
}

/** Corrects the options of constrained properties. A file that the other plugin has not changed stays as it is. */
export function documentingConstraints(ts: typeof TS, checker: Checker): TS.TransformerFactory<TS.SourceFile> {
  return (context) => (file) => {
    const { factory } = context;
    const nameOf = ({ name }: TS.NamedDeclaration) => (name && ts.isIdentifier(name) ? name.text : undefined);

    function corrected(entry: TS.ObjectLiteralElementLike, members: readonly TS.NamedDeclaration[]) {
      const member = members.find((it) => nameOf(it) === nameOf(entry));
      if (!member || !ts.isPropertyAssignment(entry) || !ts.isObjectLiteralExpression(entry.initializer)) return entry;
      const [type] = checker.typesAt([member as unknown as Node]);
      const property = type && propertySchemaOf(checker, type);
      if (!property?.hasTags) return entry;

      const options = new Map(Object.entries(property.schema).map(([key, it]) => [key, expressionOf(factory, it)]));
      // A class of another file may be imported as a type only.
      const [itemClass] = (property.itemClass
        ? checker.declarationsOf(property.itemClass)
        : []) as unknown as TS.ClassDeclaration[];
      if (itemClass?.name && itemClass.parent === member.getSourceFile()) {
        const list = factory.createArrayLiteralExpression([factory.createIdentifier(itemClass.name.text)]);
        options.set("type", factory.createArrowFunction(undefined, undefined, [], undefined, undefined, list));
        options.delete("items");
      }
      const kept = entry.initializer.properties.filter((it) => !options.has(nameOf(it) ?? ""));
      const added = [...options].map(([key, value]) => factory.createPropertyAssignment(key, value));
      return factory.createPropertyAssignment(entry.name, factory.createObjectLiteralExpression([...kept, ...added]));
    }

    function visit(node: TS.Node, members: readonly TS.NamedDeclaration[]): TS.Node {
      if (ts.isClassDeclaration(node)) {
        const original = ts.getOriginalNode(node) as TS.ClassDeclaration;
        const parameters = original.members.flatMap((it) =>
          ts.isConstructorDeclaration(it) ? [...it.parameters] : [],
        );
        const own = [...original.members.filter(ts.isPropertyDeclaration), ...parameters];
        return ts.visitEachChild(
          node,
          (it) => (nameOf(it as TS.NamedDeclaration) === METADATA_METHOD ? visit(it, own) : it),
          context,
        );
      }
      if (members.length > 0 && ts.isObjectLiteralExpression(node))
        return factory.createObjectLiteralExpression(node.properties.map((it) => corrected(it, members)));
      return ts.visitEachChild(node, (it) => visit(it, members), context);
    }

    return file === ts.getOriginalNode(file) ? file : (visit(file, []) as TS.SourceFile);
  };
}
