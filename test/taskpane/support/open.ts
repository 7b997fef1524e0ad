import { orThrow } from "../../../src/core/errors";
import { atOnce } from "../../../src/table/cells/slices";
import { type Dataset, openRange } from "../../../src/taskpane/state/data/dataset";
import { readFields } from "../../../src/taskpane/state/settings/fields";
import { dataFields } from "../../../src/taskpane/state/settings/format";
import { readRange } from "../../../src/taskpane/workbook/read-range";
import type { Workbook } from "../../../src/taskpane/workbook/workbook";

export const effort = { signal: new AbortController().signal, onProgress: () => {} };

/** A range as the pane takes it in. */
export async function openData(workbook: Workbook, reference: string, choices = {}): Promise<Dataset> {
  const content = await readRange(workbook, reference, await workbook.locate(reference), effort);
  return orThrow(atOnce(openRange(content, readFields(dataFields, choices))).data);
}
