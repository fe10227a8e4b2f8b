import type { Options } from "../../runtime/api/options.js";
import type { Keyed } from "../../runtime/mapping/keys.js";
import { Sampler, type Draw, type Finish } from "./sampler.js";

/** A member of the call's type, and the properties that it can be given, with their values where those are few. */
type Candidate = readonly [draw: Draw, properties: { readonly [name: string]: readonly unknown[] | undefined }];

/** Each part has been tried on its own already. Only what is given, or what a class does to it, can still fail. */
const MAX_WHOLE_TRIES = 100;

let lastSeed = 0;

/** The members that have most of the given properties, and no other literal for one. */
function bestFor(given: Keyed, candidates: readonly Candidate[]): readonly Candidate[] {
  const scoreOf = ([, properties]: Candidate) =>
    Object.keys(given)
      .filter((name) => Object.hasOwn(properties, name))
      .reduce((score, name) => score + (properties[name]?.includes(given[name]) === false ? -1e6 : 1), 0);
  const best = Math.max(...candidates.map(scoreOf));
  return candidates.filter((it) => scoreOf(it) === best);
}

/** One call to `sample`. `verify` holds the result to the whole type. */
export function sampleRoot(
  candidates: readonly Candidate[],
  verify: Finish,
  options?: Options & { readonly seed?: number; readonly with?: Keyed },
  locals?: unknown,
): unknown {
  const sampler = new Sampler(options?.seed ?? ++lastSeed, options, locals);
  const given = options?.with ?? {};
  const fitting = bestFor(given, candidates);
  const draw = () => {
    const [drawMember, properties] = sampler.pick(fitting);
    const value = drawMember(sampler, given);
    // What no constructor takes is assigned. Where that fails, it may hold the value already.
    for (const [name, property] of Object.entries(given)) {
      if (Object.hasOwn(properties, name) || (value as Keyed | undefined)?.[name] === property) continue;
      if (Object(value) !== value || !Reflect.set(value as object, name, property))
        sampler.giveUp(`no constructor takes "${name}", and it cannot be assigned. Leave it out of "with".`);
    }
    return value;
  };
  return sampler.until(draw, verify, undefined, MAX_WHOLE_TRIES);
}
