import { counted, grouped, Refusal } from "../../core/errors";
import { maximum, mean, standardDeviation } from "../../core/numerics/summaries";
import { dataKinds } from "../../table/reading/fixes";
import { lossesChart } from "../cards/threshold";
import type { Setup } from "../setup/setup";
import { cellCounts, periodOf } from "../setup/summary";
import { styled } from "../tables/card-table";
import { COUNT } from "../tables/number-style";
import { type Block, type Fact, figure, paragraph, section, subsection, texts } from "./blocks";
import { busiestStretch } from "./busiest";
import { canonicalLines, fingerprintOf } from "./fingerprint";
import type { ReportSource } from "./source";
import { amount, onMoment } from "./wording";

function dataFacts(setup: Setup): Fact[] {
  const { used, skipped, reasons } = cellCounts(setup);
  const { losses, side, reading } = setup;
  return [
    ["Series", setup.name],
    ["Holds", dataKinds[setup.kind]],
    ["Losses", side === "left" ? "Minus the values (the left tail)" : "The values (the right tail)"],
    ["Dates", periodOf(setup) ?? "None"],
    ["Order of the rows", reading.order + (reading.dates ? "" : " (no dates confirm this)")],
    ["Cells", `${grouped(used)} used, ${grouped(skipped)} skipped${reasons && ` (${reasons})`}`],
    ["Observations", styled(losses.length, COUNT)],
    [
      "Mean loss",
      `${amount(setup, mean(losses))}, with a standard deviation of ${amount(setup, standardDeviation(losses))}`,
    ],
  ];
}

function lossesFigure({ setup, overview: { exceedances } }: ReportSource): Block {
  const { losses, threshold } = setup;
  const largest = maximum(losses);
  const places = [...losses.keys()].filter((place) => losses[place] > threshold);
  const ties = losses.filter((loss) => loss === largest).length;
  return figure(
    [lossesChart(setup)],
    `The ${grouped(losses.length)} losses, in order.`,
    `The largest is ${amount(setup, largest)}, ${ties > 1 ? `reached ${counted(ties, "time")}, first ` : ""}${onMoment(setup, losses.indexOf(largest))}.`,
    !(exceedances instanceof Refusal) &&
      `The threshold of ${amount(setup, threshold)} leaves ${counted(exceedances, "exceedance")}.`,
    busiestStretch(setup, places, 0),
  );
}

async function fingerprintBlocks(setup: Setup): Promise<Block[]> {
  const { reading, column } = setup;
  const lines = canonicalLines(reading, [column]);
  const fingerprint = await fingerprintOf(lines);
  return [
    subsection("SHA-256 fingerprint"),
    ...(fingerprint
      ? texts("code", fingerprint)
      : texts(
          "warning",
          "Warning: The fingerprint was not computed, because this browser offers SHA-256 only to a page that is served over HTTPS. It can be computed as follows.",
        )),
    paragraph(
      `The fingerprint is the digest of a text of ${counted(lines.length, "line")}, each ended by a line feed.`,
      "There is a line for each row that holds a number, oldest first.",
      reading.isCalendar ? "It has the date, a comma and the number." : "It has the number alone.",
      `The numbers are those of the cells, before any is skipped or turned into a return, written as printf writes them with "%.14e".`,
      "The first and the last line are:",
    ),
    ...texts("code", `${lines[0]}\n${lines.at(-1)}`),
  ];
}

export async function dataSection(source: ReportSource): Promise<Block[]> {
  const { setup, origin } = source;
  return [
    section("Data"),
    { kind: "facts", facts: [...origin, ...dataFacts(setup)] },
    lossesFigure(source),
    ...(await fingerprintBlocks(setup)),
  ];
}
