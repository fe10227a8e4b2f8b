import { test } from "vitest";
import { expectCodes } from "../../support/fixtures.js";

const HEADER = `import { parsePartial } from "typemold";
import { sample } from "typemold/testing";
export const isFree = async (_: string) => true;
interface Loop { next: Loop }`;

test("sample and parsePartial refuse what they cannot do", () => {
  expectCodes(HEADER, [
    ["sample<{ ref: WeakRef<object> }>();", 91080],
    ["sample<{ ref: WeakRef<object> }>({ with: { ref: x } });"],
    ["sample<{ ref?: WeakRef<object>; refs: WeakRef<object>[] }>();"],
    ["sample<t.NonEmpty<WeakRef<object>[]>>();", 91080],
    ["sample<Loop>();", 91080],
    ["function make<T>(_?: t.MapperFor<T>) { return sample<T>(); }", 91080],
    ["sample<{ cache: t.Ignore<symbol> }>();", 91037],
    ["sample<string & t.Check<typeof isFree>>();", 91060],
    ["parsePartial<string & t.Check<typeof isFree>>(x);", 91060],
  ]);
});
