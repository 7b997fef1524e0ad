require("tsx/cjs");

// `--env only=functions,pane` builds some parts, `--env out=FOLDER` builds elsewhere, `--env fast` skips minifying.
module.exports = (env) => require("./src/build/parts.ts").configurations(env);
