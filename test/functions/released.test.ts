import { declarations } from "../../src/functions";
import released from "./released.json";

// Saved workbooks depend on all of released.json. Add to it; never take anything out or move it.

const defaultOf = (parameter) => (parameter.optional ? (parameter.read(null) ?? null) : "required");

const current = Object.fromEntries(
  declarations.map(({ id, name, parameters }) => [
    id,
    {
      name,
      parameters: parameters.map((parameter) => [
        parameter.name,
        parameter.range ? "range" : "value",
        defaultOf(parameter),
        ...Object.keys(parameter.choices ?? {}),
      ]),
    },
  ]),
);

test.each(Object.keys({ ...released, ...current }))(
  "%s keeps its name, arguments, defaults and options",
  (id) => {
    expect(JSON.parse(JSON.stringify(current[id] ?? null))).toEqual(released[id]);
  },
);
