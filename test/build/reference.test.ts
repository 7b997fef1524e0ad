import { readFileSync } from "node:fs";
import { join } from "node:path";
import { metadataOf } from "../../src/build/metadata";
import { referenceMarkdown } from "../../src/build/reference/markdown";
import { referencePage } from "../../src/build/reference/page";
import { declarations, families, functionNamed } from "../../src/functions";

const markdown = referenceMarkdown(families);
const page = referencePage(markdown, "1.0.0");
const all = (pattern: RegExp) => [...page.matchAll(pattern)].map((match) => match[1]);

test("docs/functions.md is current: if not, `npm run reference`", () => {
  expect(readFileSync(join(__dirname, "../../docs/functions.md"), "utf8").replaceAll("\r\n", "\n")).toBe(
    markdown,
  );
});

test("each help link opens its own function's entry", () => {
  for (const { name, helpUrl } of metadataOf(declarations).functions) {
    expect(page).toContain(`<h3 id="${new URL(helpUrl).hash.slice(1)}">EVT.${name}</h3>`);
  }
});

test("anchors are distinct, and every link finds one", () => {
  const anchors = all(/ id="(.+?)"/g);
  expect(new Set(anchors).size).toBe(anchors.length);
  expect(all(/href="#(.+?)"/g).filter((target) => !anchors.includes(target))).toEqual([]);
});

test.each(declarations)("$name's example is a formula that calls it", ({ name, example }) => {
  expect(example).toMatch(/^=[^`]+\)$/);
  expect(example).toContain(`EVT.${name}(`);
});

test("a description's text stays text", () => {
  const description = "Shape < 1, <b>x</b> | 2*3*4 [a](b) snake_case_name";
  const html = referencePage(
    referenceMarkdown([{ title: "One", functions: [{ ...functionNamed("VAR"), description }] }]),
    "1",
  );
  expect(html).toContain("<td>Shape &lt; 1, &lt;b&gt;x&lt;/b&gt; | 2*3*4 [a](b) snake_case_name.</td>");
});
