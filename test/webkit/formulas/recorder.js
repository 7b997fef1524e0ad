// Node loads this file before the acceptance runner. It writes each call that the add-in receives to the file in
// EVT_CALLS, and changes no argument and no result.
const { writeFileSync } = require("node:fs");

const calls = [];
/** Many calls pass the same long range, so each distinct argument is stored once, as JSON. */
const places = new Map();

function placeOf(argument) {
  const json = JSON.stringify(argument);
  if (!places.has(json)) places.set(json, places.size);
  return places.get(json);
}

/** The last argument is the invocation object, which the replay makes for itself. */
function recorded(id, code) {
  return (...sent) => {
    calls.push([id, ...sent.slice(0, -1).map(placeOf)]);
    return code(...sent);
  };
}

let host;
Object.defineProperty(globalThis, "CustomFunctions", {
  get: () => host,
  set(given) {
    const { associate } = given;
    host = Object.assign(given, { associate: (id, code) => associate(id, recorded(id, code)) });
  },
});

process.on("exit", () =>
  writeFileSync(process.env.EVT_CALLS, JSON.stringify({ values: [...places.keys()], calls })),
);
