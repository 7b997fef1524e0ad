import type { ReactNode } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import type { Block } from "./contents";
import { legendText } from "./plots/chart";
import { colourVariables, paint } from "./plots/colours";
import { drawStill, PLOT_FONT } from "./plots/draw";
import { DataTable } from "./tables/data-table";

const WIDTH = 680;
const PLOT_HEIGHT = 280;

const COLOURS = Object.entries(colourVariables("light")).map(([name, value]) => `${name}: ${value};`);
const STYLE = `
:root { ${COLOURS.join(" ")} }
body { max-width: ${WIDTH}px; margin: 2rem auto; padding: 0 1rem; font: 15px/1.45 ${PLOT_FONT}; color: ${paint("ink")}; background: ${paint("paper")}; overflow-wrap: break-word; }
h1 { font-size: 1.7em; line-height: 1.2; }
h2 { margin: 1.8em 0 0.5em; border-bottom: 1px solid #ccc; font-size: 1.3em; }
h3 { margin: 1.6em 0 0.2em; font-size: 1.05em; }
h2, h3, h3 + p { break-after: avoid; }
p { margin: 0.5em 0; }
.verdict { font-size: 1.15em; }
.warning { padding: 0.4em 0.7em; border-left: 4px solid ${paint("fourth")}; background: #fdf8e8; }
.evt-note { font-size: 0.85em; }
table { width: 100%; margin: 0.6em 0; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2em 0 0.2em 1em; border-bottom: 1px solid #e6e6e6; text-align: right; vertical-align: top; }
tr > :first-child { padding-left: 0; text-align: left; }
tbody th { font-weight: normal; }
.facts th { width: 35%; }
.facts td { text-align: left; overflow-wrap: anywhere; }
table, figure { break-inside: avoid; }
figure { margin: 0.8em 0; }`;

function blockView(block: Block, threshold: number, page: Document): ReactNode {
  if (block.kind === "heading") {
    const Heading = `h${block.level}` as const;
    return <Heading>{block.text}</Heading>;
  }
  if (block.kind === "facts") return <DataTable table={{ rows: block.facts }} className="facts" />;
  if (block.kind === "table") return <DataTable table={block.table} />;
  if (block.kind !== "chart") return <p className={block.kind}>{block.text}</p>;
  const svg = drawStill(block.chart, { width: WIDTH, height: PLOT_HEIGHT }, threshold, page);
  const label = `${block.description} ${legendText(block.chart)}`;
  return <figure role="img" aria-label={label} dangerouslySetInnerHTML={{ __html: svg.outerHTML }} />;
}

/** A report as one file, which has no script and asks for no other. `page` is any document to draw the plots in. */
export function reportHtml(title: string, blocks: Block[], threshold: number, page: Document): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
${renderToStaticMarkup(<title>{title}</title>)}
<style>${STYLE}
</style>
</head>
<body>
<main>
${blocks.map((block) => renderToStaticMarkup(blockView(block, threshold, page))).join("\n")}
</main>
</body>
</html>
`;
}
