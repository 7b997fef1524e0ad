import { NoFigure, Refusal } from "../core/errors";

/** Copying to another thread forgets an error's class, so refusals travel as plain records. */
interface PackedRefusal {
  packedRefusal: string;
  message: string;
}

/** Walks arrays and plain records, and copies only those in which `replace` changes something. */
function replaceWithin(value: unknown, replace: (value: object) => unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const replaced = replace(value);
  if (replaced !== value || ArrayBuffer.isView(value)) return replaced;
  const source = value as Record<string | number, unknown>;
  let copy: typeof source | undefined;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const item = replaceWithin(source[key], replace);
    if (Object.is(item, source[key])) continue;
    copy ??= (Array.isArray(value) ? [...value] : { ...value }) as typeof source;
    copy[key] = item;
  }
  return copy ?? value;
}

export function pack(value: unknown): unknown {
  return replaceWithin(value, (item) =>
    item instanceof Refusal
      ? ({ packedRefusal: item.name, message: item.message } satisfies PackedRefusal)
      : item,
  );
}

export function unpack(value: unknown): unknown {
  return replaceWithin(value, (item) => {
    if (!("packedRefusal" in item)) return item;
    const { packedRefusal, message } = item as PackedRefusal;
    return packedRefusal === "NoFigure" ? new NoFigure(message) : new Refusal(message);
  });
}
