import { SampleDepths } from "../../model/sample-depths.js";
import { choicesOf, type Member, type Value } from "../../model/shapes.js";
import { commas, js, literal, when, type Code } from "../code/code.js";
import type { Module } from "../code/module.js";
import type { Entries } from "../entries.js";
import { labelOf } from "../job.js";
import { drawMember } from "./members.js";

/**
 * Writes the functions that make up values, each a `Draw` of extras/testing/sampler.ts. They work from the leaves up,
 * on values as the program holds them, so keys and wire forms play no part. Where a constraint, a constructor or a
 * converter has a say, the draft goes through a `tryMap` for that one level.
 */
export class Drawer {
  readonly module: Module;
  private readonly depths = new SampleDepths();

  constructor(private readonly entries: Entries) {
    this.module = entries.job.module;
    this.module.localNames.add("sampler").add("given");
  }

  possibleMembers({ members }: Value): Member[] {
    return members.filter((it) => this.depths.ofMember(it) < Infinity);
  }

  /** Nothing for a type of which no value can be made. */
  value(value: Value, hint: string): Code | undefined {
    const members = this.possibleMembers(value);
    const [first] = members;
    if (!first || members.length === 1) return first && this.member(first, hint);
    const label = labelOf(value, hint);
    return this.module.define(value.members, "draw", `draw${label}`, () => {
      const choices = choicesOf(members);
      if (choices) return js`(sampler) {\nreturn sampler.pick(${literal(choices)});\n}`;
      const shallow = members.filter((it) => this.depths.ofMember(it) === this.depths.of(value));
      const draws = [...new Set([...shallow, ...members])].map((it) => this.member(it, label));
      const count = when(shallow.length < members.length, js`${shallow.length}`);
      return js`(sampler) {\nreturn sampler.oneOf(${commas([js`[${commas(draws)}]`, count])});\n}`;
    });
  }

  member(member: Member, hint: string): Code {
    const label = labelOf(member, hint);
    return this.module.define(member, "draw", `draw${label}`, () => {
      const given = when(member.core.kind === "object", js`, given`);
      return js`(sampler${given}) {\nreturn ${drawMember(this, member, label)};\n}`;
    });
  }

  /** A `tryMap` for a shape that was made for the occasion. */
  finisher(shape: Value): Code {
    return this.entries.forShape(shape).tryMap();
  }
}
