/* Carries out the requests of office.js's `context.sync()` on plain objects whose members are named as on the wire. */

export class ExcelError extends Error {
  constructor(readonly code: string) {
    super(`Excel's own words for ${code}.`);
  }
}

const PATH = { global: 1, created: 2, method: 3, property: 4, indexer: 5, nothing: 7 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };
const PAYLOAD_LIMIT = 5_000_000;

const capitalised = (name: string) => name[0].toUpperCase() + name.slice(1);

function member(owner, name: string) {
  if (!(name in owner)) throw new Error(`The stand-in's ${owner.constructor.name} has no ${name}.`);
  return owner[name];
}

/** The properties in `select`, such as "rowIndex" or "worksheet/name". office.js always expects the id too. */
function query(target, select: string[] = []) {
  if (target === null) return null;
  if (target.items) return { _Items: target.items.map((item) => query(item, select)) };
  const answer = target.Id === undefined ? {} : { Id: target.Id };
  for (const [name, inner] of select.map((path) => path.split("/").map(capitalised))) {
    answer[name] = inner ? query(member(target, name), [inner]) : member(target, name);
  }
  return answer;
}

/** `roots.workbook` is the global object; the others are those that office.js creates by name. */
export function answerBatch(request: string, roots: Record<string, object>): string {
  const { ObjectPaths: paths, Actions: actions } = JSON.parse(request);
  const resolved = new Map();

  function objectAt(id: number) {
    if (!resolved.has(id)) resolved.set(id, follow(paths[id]));
    return resolved.get(id);
  }

  function argumentsOf({ Arguments: values = [], ReferencedObjectPathIds: ids = [] } = {}) {
    return values.map((value, i) => (ids[i] ? objectAt(ids[i]) : value));
  }

  function follow({ ObjectPathType: type, Name: name, ParentObjectPathId: parent, ArgumentInfo: given }) {
    if (type === PATH.nothing) return null;
    if (type === PATH.global) return roots.workbook;
    if (type === PATH.created) return member(roots, name.split(".").at(-1));
    const owner = objectAt(parent);
    if (owner === null) return null;
    if (type === PATH.property) return member(owner, name);
    return member(owner, type === PATH.indexer ? "GetItem" : name).apply(owner, argumentsOf(given));
  }

  function perform({
    ActionType: type,
    ObjectPathId: id,
    Name: name,
    ArgumentInfo: given,
    QueryInfo: wanted,
  }) {
    if (type === ACTION.trace) return null;
    const target = objectAt(id);
    if (type === ACTION.instantiate) return target && { Id: target.Id };
    if (type === ACTION.query) return query(target, wanted.Select);
    if (type === ACTION.set) return void (target[name] = given.Arguments[0]);
    if (name === "_KeepReference") return null;
    return member(target, name).apply(target, argumentsOf(given));
  }

  try {
    if (request.length > PAYLOAD_LIMIT) throw new ExcelError("RequestPayloadSizeLimitExceeded");
    const answer = JSON.stringify({
      Results: actions.map((action) => ({ ActionId: action.Id, Value: perform(action) ?? null })),
      TraceIds: actions.filter((action) => action.ActionType === ACTION.trace).map((action) => action.Id),
    });
    if (answer.length > PAYLOAD_LIMIT) throw new ExcelError("ResponsePayloadSizeLimitExceeded");
    return answer;
  } catch (error) {
    if (!(error instanceof ExcelError)) throw error;
    return JSON.stringify({ Error: { Code: error.code, Message: error.message } });
  }
}
