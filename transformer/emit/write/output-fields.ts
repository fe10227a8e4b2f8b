import { branches, js, lines, NOTHING, when, type Code } from "../code/code.js";
import { ALWAYS } from "../code/conditions.js";
import type { WrittenField } from "./objects.js";
import { comma, commaByFlag, finish, ifFaultless, outputFragmentsOf, put, putByCall, type Fragment } from "./output.js";
import type { Writer } from "./writer.js";

/**
 * Checks an object's properties in their order, and puts them in the output. What the checked ones come to is held
 * back until a property's own function has to write, so that one test for issues serves them all.
 */
export function putFields(writer: Writer, fields: readonly WrittenField[], lastCheck: Code): Code {
  const statements: Code[] = [];
  let held: Fragment[] = ["{"];
  const release = () => {
    const code = put(writer, held);
    statements.push(held.every((it) => typeof it === "string") ? code : ifFaultless(code));
    held = [];
  };

  // Until a key that is always written, only a variable knows whether a comma is due.
  const firstCertain = fields.findIndex(({ isThere }) => isThere === ALWAYS);
  const hasFlag = firstCertain !== 0 && fields.length > 1;
  const isFirst = hasFlag ? writer.locals.named("isFirst") : NOTHING;
  const separator = (index: number) =>
    hasFlag && (firstCertain < 0 || index <= firstCertain) ? commaByFlag(writer, isFirst) : comma(writer, index === 0);

  fields.forEach(({ field: { shape, source }, value, code, isPut, isThere, target }, index) => {
    const key = [separator(index), `${JSON.stringify(source.kind === "key" ? source.out : "")}:`];
    const ifThere = (fragments: readonly Fragment[]) => branches([[isThere.holds, put(writer, fragments)]]);
    statements.push(code);
    if (!isPut) {
      const fragments = [...key, ...outputFragmentsOf(writer, shape, value)];
      held.push(...(isThere === ALWAYS ? fragments : [ifThere(fragments)]));
      return;
    }
    const call = putByCall(writer, shape, value, target);
    if (isThere === ALWAYS) held.push(...key);
    release();
    statements.push(isThere === ALWAYS ? call : ifThere([...key, call]));
  });
  return lines([when(hasFlag, js`let ${isFirst} = true;`), ...statements, lastCheck, finish(writer, [...held, "}"])]);
}
