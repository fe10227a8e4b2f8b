import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "./project.js";

export interface Documented {
  name: string;
  text: string;
  examples: string[];
}

export interface PublicExport extends Documented {
  /** What a program imports it from. */
  entry: string;
  fileName: string;
  isValue: boolean;
  /** The properties of an interface. */
  members: Documented[];
}

type Target = string | { import?: string | { types: string } };

/** Each entry point that a user imports from, with its built declarations. */
function entryPoints(): [entry: string, fileName: string][] {
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  return Object.entries<Target>(manifest.exports).flatMap(([path, target]) => {
    if (path.startsWith("./runtime") || typeof target === "string" || !target.import) return [];
    const types = typeof target.import === "string" ? target.import.replace(/\.js$/, ".d.ts") : target.import.types;
    return [[`typemold${path.slice(1)}`, join(ROOT, types)]];
  });
}

/** What the built package exports, with the text that an editor shows for it. */
export function publicExports(): PublicExport[] {
  const entries = entryPoints();
  const roots = entries.map(([, fileName]) => fileName);
  const program = ts.createProgram(roots, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const documented = (name: string, symbol: ts.Symbol): Documented => ({
    name,
    text: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
    examples: symbol.getJsDocTags().flatMap((tag) => (tag.name === "example" ? ts.displayPartsToString(tag.text) : [])),
  });

  return entries.flatMap(([entry, fileName]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(fileName) as ts.SourceFile) as ts.Symbol;
    return checker.getExportsOfModule(module).map((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isInterface = (symbol.flags & ts.SymbolFlags.Interface) !== 0;
      const members = isInterface ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
      return {
        ...documented(exported.name, symbol),
        entry,
        fileName: symbol.declarations?.[0]?.getSourceFile().fileName ?? "",
        isValue: (symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Class | ts.SymbolFlags.Variable)) !== 0,
        members: members.map((member) => documented(member.name, member)),
      };
    });
  });
}
