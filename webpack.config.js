// Not a plain require: webpack would count all that it loads, the functions too, as configuration, and drop every cache at each edit.
const { configurations } = require("tsx/cjs/api").require("./src/build/parts.ts", __filename);

// `--env only=functions,pane` builds some parts, `--env out=FOLDER` builds elsewhere, `--env fast` skips minifying.
module.exports = (env) => configurations(env);
