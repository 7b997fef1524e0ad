import type { Declaration, Family, Parameter } from "../../functions/define";
import { anchorOf } from "../metadata";
import { introduction } from "./introduction";

/** A declaration's plain text, safe from being read as Markdown or HTML. */
function plain(text: string): string {
  return text.replace(/[\\`*_|<[\]~]/g, "\\$&");
}

const sentence = (text: string): string => plain(/[.?]$/.test(text) ? text : `${text}.`);
const titleOf = ({ name }: Declaration): string => `EVT.${name}`;
const linkTo = (declaration: Declaration): string =>
  `[${titleOf(declaration)}](#${anchorOf(titleOf(declaration))})`;
const spelt = ({ name, optional }: Parameter): string => (optional ? `[${name}]` : name);

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** `firstUsers` remembers which function first listed each option's values, so that they stand once. */
function entry(declaration: Declaration, firstUsers: Map<string, Declaration>): string[] {
  const { description, parameters, returns, example } = declaration;
  const optionTables: string[] = [];
  const rows = parameters.map((parameter) => {
    const row = [`\`${spelt(parameter)}\``, sentence(parameter.description)];
    const choices = Object.entries(parameter.choices ?? {});
    if (choices.every(([value]) => parameter.description.includes(`"${value}"`))) return row;
    const key = JSON.stringify([parameter.name, choices]);
    const firstUser = firstUsers.get(key);
    if (firstUser) return [row[0], `${row[1]} The values are those of ${linkTo(firstUser)}.`];
    firstUsers.set(key, declaration);
    const meanings = choices.map(([value, meaning]) => [`\`"${value}"\``, sentence(meaning)]);
    optionTables.push(table([`\`${parameter.name}\``, "Meaning"], meanings));
    return row;
  });
  return [
    `### ${titleOf(declaration)}`,
    sentence(description),
    `\`\`\`\n${titleOf(declaration)}(${parameters.map(spelt).join(", ")})\n\`\`\``,
    table(["Argument", "Meaning"], rows),
    ...optionTables,
    `**Result.** ${sentence(returns)}`,
    `**Example.** \`${example}\``,
  ];
}

/** docs/functions.md, which is also the text of the reference page. */
export function referenceMarkdown(families: Family[]): string {
  const firstUsers = new Map<string, Declaration>();
  const sections = families.flatMap(({ title, functions }) => [
    `## ${title}`,
    table(
      ["Function", "Purpose"],
      functions.map((each) => [linkTo(each), sentence(each.description)]),
    ),
    ...functions.flatMap((each) => entry(each, firstUsers)),
  ]);
  return `${[
    "<!-- Written by `npm run reference` from src/functions and src/build/reference. Edit those. -->",
    "# Function reference",
    "With daily returns in A2:A11271, `=EVT.VAR(A2:A11271, 0.01)` is the loss that is exceeded on one day in a hundred.",
    introduction,
    ...sections,
  ].join("\n\n")}\n`;
}
