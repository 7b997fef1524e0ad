import fc from "fast-check";
import { addressOf } from "../../../src/report/sheet/address";
import { freeSheetName, parseReference } from "../../../src/taskpane/workbook/reference";

const rectangle = (row, column, rows, columns) => ({ row, column, rows, columns });

test.each([
  [" =b2 ", { kind: "cells", rectangle: rectangle(1, 1, 1, 1) }],
  ["C9:$B$2", { kind: "cells", rectangle: rectangle(1, 1, 8, 2) }],
  ["Data!AA:AB", { kind: "cells", sheet: "Data", rectangle: rectangle(0, 26, 1_048_576, 2) }],
  ["'It''s [1]!'!$2:$3", { kind: "cells", sheet: "It's [1]!", rectangle: rectangle(1, 0, 2, 16_384) }],
  ["XFD1048576", { kind: "cells", rectangle: rectangle(1_048_575, 16_383, 1, 1) }],
  ["XFE1", { kind: "name", name: "XFE1" }],
  ["PnL", { kind: "name", name: "PnL" }],
  ["Desk!Erträge", { kind: "name", sheet: "Desk", name: "Erträge" }],
  ["Prices[Adj Close]", { kind: "table column", table: "Prices", column: "Adj Close" }],
  ["Prices[[P&L, EUR]]", { kind: "table column", table: "Prices", column: "P&L, EUR" }],
  ["Prices['#1 '[a']]", { kind: "table column", table: "Prices", column: "#1 [a]" }],
])("%s is understood", (text, reference) => expect(parseReference(text)).toEqual(reference));

test.each([
  "",
  "5",
  "A1:B",
  "A1:",
  "A1:B2:C3",
  "A1,B2",
  "A1 B2",
  "C2#",
  "Data!",
  "Prices[#All]",
  "Prices[@Close]",
  "Prices[[A]:[B]]",
])("%p is refused", (text) => expect(() => parseReference(text)).toThrow("is not one block of cells"));

test("any new sheet gets a legal, free name, and its addresses read back", () => {
  const property = fc.property(
    fc.string({ unit: fc.constantFrom(..."aR1 '![]:/é😀"), maxLength: 40 }),
    (wish) => {
      const first = freeSheetName(wish, []);
      const sheet = freeSheetName(wish, [first.toUpperCase()]);
      expect(sheet).not.toBe(first);
      for (const name of [first, sheet]) {
        expect([name.length <= 31, name.isWellFormed(), /^(?!')[^\\/?*[\]:]+(?<!')$/.test(name)]).toEqual([
          true,
          true,
          true,
        ]);
        const cells = rectangle(4, 27, 3, 2);
        expect(parseReference(addressOf({ sheet: name, ...cells }))).toEqual({
          kind: "cells",
          sheet: name,
          rectangle: cells,
        });
      }
    },
  );
  fc.assert(property, { seed: 1 });
});
