import type { Chart } from "../../report/plots/chart";
import { colourVariables } from "../../report/plots/colours";
import { drawStill, PLOT_FONT } from "../../report/plots/draw";
import type { Picture } from "../../report/sheet/cells";

const WIDTH = 560;
const MARGIN = 12;
const TITLE_HEIGHT = 18;
const PLOT_HEIGHT = 260;
/** Pixels of the file for each pixel on the sheet, so that it prints sharply. */
const DENSITY = 2;
const colours = colourVariables("light");

/** The chart under its title, dark on white whatever the pane's theme. */
export async function pictureOf(
  chart: Chart,
  title: string,
  description: string,
  threshold: number,
): Promise<Picture> {
  const svg = drawStill(chart, { width: WIDTH - 2 * MARGIN, height: PLOT_HEIGHT }, threshold);
  for (const [name, value] of Object.entries(colours)) svg.style.setProperty(name, value);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  await image.decode();

  const height = TITLE_HEIGHT + image.height + 2 * MARGIN;
  const canvas = Object.assign(document.createElement("canvas"), {
    width: DENSITY * WIDTH,
    height: DENSITY * height,
  });
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  pen.scale(DENSITY, DENSITY);
  pen.fillStyle = colours["--evt-paper"];
  pen.fillRect(0, 0, WIDTH, height);
  pen.drawImage(image, MARGIN, MARGIN + TITLE_HEIGHT);
  pen.fillStyle = colours["--evt-ink"];
  pen.font = `600 14px ${PLOT_FONT}`;
  pen.fillText(title, MARGIN, MARGIN + 10, WIDTH - 2 * MARGIN);
  const png = canvas.toDataURL("image/png").split(",")[1];
  return { png, width: WIDTH, height, description: `${title}. ${description}` };
}
