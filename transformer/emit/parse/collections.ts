import type { Index, ListShape, ObjectShape, TupleShape } from "../../model/shapes.js";
import { commas, js, lines, type Code } from "../code/code.js";
import { writeEntry } from "../shared/shape-conditions.js";
import { GIVE_UP, type Body, type Reader } from "./reader.js";
import { readingOf } from "./values.js";

export function listBody(reader: Reader, shape: ListShape | TupleShape, { label, locals }: Body): Code {
  if (shape.kind !== "tuple") {
    const [first, second] = [locals.named("first"), locals.named("second")];
    // A list that has grown has room for 16 more items, which a literal or a slice has not.
    return js`let ${first}, ${second}, result, length = 0;
      for (at = mold.firstItem(at); at > 0; at = mold.nextItem(), length++) {
        const item = ${readingOf(reader, shape.element, `${label}Item`)(js`at`)};
        if (length > 2) result.push(item);
        else if (length === 0) ${first} = item;
        else if (length === 1) ${second} = item;
        else result = [${first}, ${second}, item];
      }
      return length > 3 ? result.slice() : length === 3 ? result : length === 2 ? [${first}, ${second}] : length ? [${first}] : [];`;
  }
  const items = shape.leading.map((part, i) => {
    const name = locals.named(`item${i}`);
    const code = js`at = ${i === 0 ? js`mold.firstItem(at)` : js`mold.nextItem()`} || ${GIVE_UP};
      const ${name} = ${readingOf(reader, part, `${label}${i}`)(js`at`)};`;
    return { name, code };
  });
  const rest = items.length > 0 ? js`mold.nextItem()` : js`mold.firstItem(at)`;
  return lines([
    ...items.map(({ code }) => code),
    js`return ${rest} > 0 ? ${GIVE_UP} : [${commas(items.map(({ name }) => name))}];`,
  ]);
}

export function recordBody(reader: Reader, { indexes }: ObjectShape, { label }: Body): Code {
  return js`const result = {};
    let length = 0;
    for (at = mold.firstKey(at); at > 0; at = mold.nextKey(), length++) {
      const key = mold.scanKey(at);
      at = mold.afterKey();
      const item = ${readingOf(reader, (indexes[0] as Index).value, `${label}Entry`)(js`at`)};
      ${writeEntry(js`result`, js`item`)}
    }
    return mold.compactRecord(result, length);`;
}
