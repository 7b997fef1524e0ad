import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Marked, type RendererObject } from "marked";
import { anchorOf } from "../metadata";

const STYLE_SHEETS = ["../../../node_modules/@picocss/pico/css/pico.classless.min.css", "page.css"];

/** The text as HTML, and a link to each of its sections and functions. */
function render(markdown: string): { html: string; links: string[] } {
  const links: string[] = [];
  const renderer: RendererObject = {
    heading({ tokens, depth, text }) {
      const [id, title] = [anchorOf(text), this.parser.parseInline(tokens)];
      if (depth === 2) links.push(`<a class="section" href="#${id}">${title}</a>`);
      if (depth > 2) links.push(`<a class="function" href="#${id}">${title.replace(/^EVT\./, "")}</a>`);
      return `<h${depth} id="${id}">${title}</h${depth}>\n`;
    },
    html: () => "",
  };
  return { html: new Marked({ renderer }).parse(markdown, { async: false }), links };
}

/** The reference as one page with no script, which reads as well in a narrow pane as in a window. */
export function referencePage(markdown: string, version: string): string {
  const { html, links } = render(markdown);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src 'self'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>EVT for Excel: function reference</title>
<link rel="icon" href="assets/icon.svg">
<style>
${STYLE_SHEETS.map((path) => readFileSync(join(__dirname, path), "utf8")).join("\n")}</style>
</head>
<body>
<nav aria-label="Contents">
<p class="section"><img src="assets/icon.svg" alt="" width="28" height="28"> EVT for Excel <small>${version}</small></p>
${links.join("\n")}
</nav>
<main>
${html}</main>
</body>
</html>
`;
}
