// webpack imports a loader by itself and cannot read TypeScript, so this file is JavaScript and has no types.
import { parse } from "acorn";

/** Only the function reference reads these fields of a declaration. */
const REFERENCE_FIELDS = ["returns", "example"];

/** The values of those fields, in every call of `defineFunction` under a node of the syntax tree. */
function referenceTexts(node) {
  if (node === null || typeof node !== "object") return [];
  if (node.callee?.name !== "defineFunction") return Object.values(node).flatMap(referenceTexts);
  return node.arguments[0].properties
    .filter(({ key, shorthand }) => REFERENCE_FIELDS.includes(key?.name) && !shorthand)
    .map(({ value }) => value);
}

/** A webpack loader that empties the reference's texts in a compiled module, so that no formula waits for them to load. */
// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types
export default function withoutReference(source) {
  const texts = referenceTexts(parse(source, { ecmaVersion: "latest", sourceType: "module" }));
  return texts.reduceRight((code, { start, end }) => `${code.slice(0, start)}""${code.slice(end)}`, source);
}
