import { choicesOf, plain, valueFrom, ANYTHING, type Member } from "../../model/shapes.js";
import { commas, js, literal, objectOf, when, type Code } from "../code/code.js";
import type { Entries } from "../entries.js";
import { Drawer } from "./drawer.js";
import { givenPropertiesOf } from "./objects.js";

export function sampleEntry(entries: Entries): Code {
  const { job, label, extras } = entries;
  const { shape, verifier } = job.request;
  const drawer = new Drawer(entries);
  const possible = drawer.possibleMembers(shape);
  // What is given may be all that an object lacks.
  const isCandidate = (it: Member) => possible.includes(it) || (possible.length === 0 && it.core.kind === "object");
  const candidates = shape.members.filter(isCandidate).map((member) => {
    const given = member.core.kind === "object" ? givenPropertiesOf(member.core) : [];
    const choices = given.map(({ name, value }) => [name, literal(choicesOf(value.members))] as const);
    return js`[${drawer.member(member, label)}, ${objectOf(choices)}]`;
  });
  const verified = { ...plain(ANYTHING), rules: verifier ? [{ kind: "meets", verifier } as const] : [] };
  const sampleRoot = job.module.reference({ kind: "import", specifier: "typemold/testing", path: ["sampleRoot"] });
  const values = [js`[${commas(candidates)}]`, drawer.finisher(valueFrom(verified)), js`options`];
  const body = js`return ${sampleRoot}(${commas([...values, when(job.localNames.length > 0, js`locals`)])});`;
  return entries.define(`sample${label}`, [extras], body);
}
