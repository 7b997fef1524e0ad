import { Command, Option } from "commander";
import { version } from "../../package.json";
import { readAddress } from "../server/address";
import { deploy, fileFor } from "./deploy";
import { reportJson } from "./report/json";
import { report, type ReportOptions } from "./report/report";
import { reportText } from "./report/text";
import { serve, type ServeOptions } from "./serve";

export interface Surroundings {
  /** The folder of the built add-in. */
  addin: string;
  /** Where `serve` keeps its certificate. */
  home: string;
  print(text: string): void;
}

const URL_FLAG = [
  "--url <url>",
  "HTTPS address of the add-in's folder, such as https://risk.example.com/evt",
] as const;

export function createProgram({ addin, home, print }: Surroundings): Command {
  const program = new Command("evt")
    .description("Extreme-value tail risk, and the Excel add-in for it")
    .version(version);

  const decimal = new Option("--decimal <mark>", "the decimal mark of numbers such as 1.250");
  program
    .command("report")
    .description("print EVT.RISK, EVT.VERDICT and EVT.SUMMARY for a column of a CSV file or a workbook")
    .argument("<file>", "a CSV or .xlsx file with a series in each column, or - for standard input")
    .option("--sheet <name>", "a workbook's sheet, or its number from 1 (default: the only one with data)")
    .option("--column <name>", "the column's heading or its number from 1, or a symbol of a long panel")
    .option("--prices", "the column holds prices: use their log returns, in date order")
    .addOption(
      new Option("--differences", "the column holds levels, such as yields: use their changes").conflicts(
        "prices",
      ),
    )
    .addOption(
      new Option(
        "--kind <kind>",
        'returns, prices, "simple prices", differences or losses (default: auto, as EVT.RISK)',
      ).conflicts(["prices", "differences"]),
    )
    .option("--p <p>", "tail probability; 0.99 means 0.01 (default: 0.01)")
    .option("--threshold <t>", "a loss size, q95, k250, eqd, ks or auto (default: auto)")
    .option(
      "--tail <side>",
      'left, or right where large values are the losses; "left as is" or "right as is" keeps every value',
    )
    .option(
      "--method <method>",
      "a tail such as predictive or censored, a filter such as garch, or both, as garch+historical (default: blend+mle)",
    )
    .option("--level <level>", "confidence level of the intervals (default: 0.95)")
    .addOption(decimal.choices(["point", "comma"]))
    .option("--encoding <name>", "code page of a file that is not Unicode (default: windows-1252)")
    .option("--no-backtest", "leave the backtest, which takes some seconds, out of the verdict")
    .option("--json", "print JSON, with every digit")
    .option("--html <file>", "also write the full report, with its plots, as one HTML page")
    .action(async (file: string, options: ReportOptions & { json?: boolean; html?: string }) => {
      const result = await report(file, options);
      if (options.html !== undefined) {
        // It brings the pane's cards and the plotting library, which a plain report must not wait for.
        const { writePage } = await import(/* webpackChunkName: "cli-page" */ "./report/page");
        await writePage(options.html, result, options);
      }
      print(options.json ? reportJson(result) : reportText(result));
    });

  program
    .command("manifest")
    .description("print the add-in's manifest for an address")
    .requiredOption(...URL_FLAG)
    .action(({ url }: { url: string }) => print(fileFor(addin, "manifest.xml", readAddress(url)).trimEnd()));

  program
    .command("deploy")
    .description("write the add-in and its manifest to a folder, for a static web server")
    .requiredOption(...URL_FLAG)
    .option("--out <folder>", "the folder to write", "site")
    .action(({ url, out }: { url: string; out: string }) => {
      const address = readAddress(url);
      deploy(addin, address, out);
      print(
        `Wrote EVT for Excel ${version} to ${out}. Publish its files at ${address}/ and roll out its manifest.xml.`,
      );
    });

  program
    .command("serve")
    .description("serve the add-in and its manifest over HTTPS")
    .option("--port <port>", "the port; 0 takes any free one", "3000")
    .option("--host <host>", "the interface to listen on", "127.0.0.1")
    .option(...URL_FLAG)
    .option("--cert <file>", "a PEM certificate (default: a self-signed one for localhost)")
    .option("--key <file>", "the certificate's PEM key")
    .addOption(new Option("--http", "serve plain HTTP, behind an HTTPS proxy").conflicts(["cert", "key"]))
    .action(async (options: ServeOptions) => print((await serve(addin, home, options)).notes.join("\n")));

  return program;
}
