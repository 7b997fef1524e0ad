import type { Area } from "../../../report/sheet/cells";
import { parseRectangle } from "../reference";
import type { Unsubscribe } from "../workbook";
import { run, runWhenIdle } from "./failure";

/** Calls `listener` whenever the user comes back to the pane, for changes that Excel does not announce. */
export function onReturn(listener: () => void): Unsubscribe {
  const watching = new AbortController();
  window.addEventListener("focus", listener, { signal: watching.signal });
  document.documentElement.addEventListener("pointerenter", listener, { signal: watching.signal });
  return () => watching.abort();
}

export function watchSheet(
  name: string,
  listener: (changed: Area | null) => void,
  onHiding?: () => void,
): Unsubscribe {
  let watching = true;
  const tell = async (address?: string): Promise<void> => {
    if (watching) areasOf(name, address).forEach((area) => listener(area));
  };
  const announcesNames = Office.context.requirements.isSetSupported("ExcelApi", "1.17");
  const announcesHiding = Office.context.requirements.isSetSupported("ExcelApi", "1.11");

  const subscribe = async (
    context: Excel.RequestContext,
  ): Promise<OfficeExtension.EventHandlerResult<unknown>[]> => {
    const sheet = await context.sync(context.workbook.worksheets.getItem(name).load("id"));
    return context.sync([
      sheet.onChanged.add(({ changeType, address }) =>
        tell(changeType === "RangeEdited" ? address : undefined),
      ),
      sheet.onCalculated.add(({ address }) => tell(address)),
      sheet.onRowSorted.add(() => tell()),
      sheet.onColumnSorted.add(() => tell()),
      context.workbook.worksheets.onDeleted.add(async ({ worksheetId }) => {
        if (worksheetId === sheet.id) await tell();
      }),
      ...(announcesHiding && onHiding
        ? [sheet.onRowHiddenChanged.add(async () => void (watching && onHiding()))]
        : []),
      ...(announcesNames ? [sheet.onNameChanged.add(() => tell())] : []),
    ]);
  };

  const subscribed = run(subscribe).catch(async () => {
    // An edit under way is waited out. Any other failure the listener meets itself, as it reads the sheet again.
    const handlers = await runWhenIdle(subscribe).catch(() => []);
    return tell().then(() => handlers);
  });
  const stopAsking = onReturn(() => {
    // Excel announces no hidden columns, and no rows that an advanced filter hides (office-js issue 6559).
    onHiding?.();
    if (announcesNames) return;
    runWhenIdle((context) => context.sync(context.workbook.worksheets.getItem(name).load("id"))).catch(() =>
      tell(),
    );
  });
  return () => {
    watching = false;
    stopAsking();
    void subscribed
      .then((handlers) => {
        handlers.forEach((handler) => handler.remove());
        return handlers[0]?.context.sync();
      })
      // A handler that could not be removed stays silent.
      .catch(() => undefined);
  };
}

/** An event's address lists rectangles, with or without their sheet. Null stands for "anywhere". */
function areasOf(sheet: string, address = ""): (Area | null)[] {
  const rectangles = address
    .split(",")
    .map((part) => parseRectangle(part.slice(part.lastIndexOf("!") + 1).trim()));
  return rectangles.every((rectangle) => rectangle !== undefined)
    ? rectangles.map((rectangle) => ({ sheet, ...rectangle }))
    : [null];
}
