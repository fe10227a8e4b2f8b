import { test } from "vitest";
import { expectCodes } from "../../support/fixtures.js";

const HEADER = `import { literals } from "typemold";
export const fine = (_: unknown) => true;
export const later = async (_: unknown) => true;
export const same = (it: { a: string; b: string }) => it.a === it.b;
export declare const counted: { "~standard": { validate: unknown; types?: { input: string; output: number } } };
type Pair = { a: string; b: string; c: string } & t.CheckFields<["a", "b"], typeof same>;
interface Search { text: string; size: t.Default<number, 20> }`;

test("what has no plain meaning fails the build", () => {
  expectCodes(HEADER, [
    ["literals<string>();", 91087],
    ['literals<"a" | `b${number}`>();', 91087],
    ['literals<"a" & t.Check<typeof fine>>();', 91087],
    ['schema<Search, t.Input<Search, "size">>();'],
    ['schema<Search, t.Input<Search, "text">>();', 92045],
    ["map<number & t.Trim>(x);", 91030],
    ["map<string & t.ToLowerCase & t.ToUpperCase>(x);", 91032],
    ['map<("a" | "B") & t.ToLowerCase>(x);', 91032],
    ['map<{ a: t.Default<string & t.Trim, " "> }>(x);', 91036],
    ["map<string & t.Preprocess<typeof later>>(x);", 91061],
    ["map<Record<string & t.Preprocess<typeof fine>, 1>>(x);", 91034],
    ["map<t.Via<boolean & t.Preprocess<typeof fine>, typeof fine>>(x);", 91034],
    ["map<{ a: t.Flatten<{ b: 1 } & t.Preprocess<typeof fine>> }>(x);", 91034],
    ["map<{ a: t.Flatten<t.JsonText<{ b: 1 }>> }>(x);", 91034],
    ["map<t.JsonText<t.Via<boolean, typeof fine>>>(x);", 91034],
    ["map<{ a: t.JsonText<1[]> | 2 }>(x);", 91033],
    ["schema<{ a: t.JsonText<1[]> }>();", 92045],
    ["serialize<t.Via<number, typeof counted>>(x);", 91042],
    ['map<{ a: string; b: string } & t.CheckFields<["a"], typeof same>>(x);', 91031],
    ['map<{ a: string } & t.CheckFields<["z"], typeof fine>>(x);', 91031],
    ['map<{ a: t.Lazy<string> } & t.CheckFields<["a"], typeof fine>>(x);', 91031],
    ['map<string & t.CheckFields<["length"], typeof fine>>(x);', 91030],
    ['map<{ a: string } & t.CheckFields<["a"], typeof later>>(x);', 91060],
    ['map<Omit<Pair, "b">>(x);', 92044],
  ]);
});
