import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Marked, type Tokens } from "marked";
import { anchorOf } from "../metadata";

const marked = new Marked({
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    html: () => "",
  },
});

function navigation(markdown: string): string {
  const headings = marked
    .lexer(markdown)
    .filter((token): token is Tokens.Heading => token.type === "heading");
  const link = ({ text, depth }: Tokens.Heading): string =>
    `<a class="${depth === 2 ? "section" : "function"}" href="#${anchorOf(text)}">${marked.parseInline(text.replace(/^EVT\./, ""))}</a>`;
  return headings
    .filter(({ depth }) => depth > 1)
    .map(link)
    .join("\n");
}

/** The reference as one page with no script, which reads as well in a narrow pane as in a window. */
export function referencePage(markdown: string, version: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src 'self'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>EVT for Excel: function reference</title>
<link rel="icon" href="assets/icon.svg">
<style>
${readFileSync(join(__dirname, "page.css"), "utf8")}</style>
</head>
<body>
<nav aria-label="Contents">
<p><img src="assets/icon.svg" alt="" width="28" height="28"> EVT for Excel <small>${version}</small></p>
${navigation(markdown)}
</nav>
<main>
${marked.parse(markdown)}</main>
</body>
</html>
`;
}
