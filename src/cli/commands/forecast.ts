import path from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { forecast } from "../../forecast";
import { InputError } from "../../model/errors";
import { describeStop } from "../../output/forecast/figures";
import { formatForecastPage } from "../../output/forecast/page";
import { formatForecast } from "../../output/forecast/text";
import { formatJson } from "../../output/text";
import { deliver } from "../files";
import { effortOption } from "../flags/effort";
import { checkOutput, openRequirements } from "../requirements";
import { standingUnder } from "../standing";
import { EXIT, tell, withProgress } from "../terminal";

const MOST_YEARS = 10;
const HIGHEST_RATE = 10;

interface Flags {
  hosts?: number;
  traffic?: number;
  years: number;
  effort: number;
  json?: boolean;
  out?: string;
  title?: string;
}

export function addForecastCommand(program: Command): void {
  program
    .command("forecast")
    .description("grow the site quarter by quarter, and say what runs out and what to buy")
    .argument("<file>", "the requirements, in YAML or JSON")
    .argument("<design>", "today's design; nodes and cables alone will do")
    .option("--hosts <rate>", "the yearly growth in hosts, such as 25%", parseRate)
    .option("--traffic <rate>", "the yearly growth in each flow's traffic, such as 20%", parseRate)
    .option("--years <n>", "how far to look", parseYears, 3)
    .addOption(effortOption())
    .option(
      "--json",
      "print {quarters: [{quarter, hosts, addedCost, purchases, disruptions, peak}]}",
    )
    .option("--out <file>", "also draw it, as an HTML page")
    .option("--title <text>", "the page's heading")
    .action(printForecast);
}

/** A bare 25 could mean 25% or 2,500%, so a rate above 100% must have its sign. */
function parseRate(text: string): number {
  const [, number, sign] = /^\+?(\d*\.?\d+) ?(%?)$/.exec(text.trim()) ?? [];
  const rate = Number(number) / (sign ? 100 : 1);
  if (sign ? rate <= HIGHEST_RATE : rate < 1) return rate;
  throw new InvalidArgumentError(`Use a rate from 0% to ${HIGHEST_RATE * 100}%, such as 25%.`);
}

function parseYears(text: string): number {
  const years = Number(text);
  if (Number.isInteger(years) && years >= 1 && years <= MOST_YEARS) return years;
  throw new InvalidArgumentError(`Use a whole number from 1 to ${MOST_YEARS}.`);
}

async function printForecast(file: string, designFile: string, flags: Flags): Promise<void> {
  const { hosts = 0, traffic = 0, years, effort, json, out } = flags;
  if (flags.hosts === undefined && flags.traffic === undefined)
    throw new InputError(["Say how the site grows, as in --hosts 25% --traffic 20%."]);
  if (out !== undefined && !/\.html?$/i.test(out))
    throw new InputError([
      `--out draws a page, so ${JSON.stringify(out)} will not do. Name a file that ends in .html.`,
    ]);
  const requirements = await openRequirements(file);
  if (out !== undefined) checkOutput(out, file, designFile);
  const today = await standingUnder(requirements, file, designFile);

  const result = await withProgress("Forecasting", (onProgress) =>
    forecast(requirements, today, { hosts, traffic, years }, { effort, onProgress }),
  );
  if (out !== undefined)
    deliver(
      formatForecastPage(
        flags.title ?? `Fabric forecast: ${path.parse(file).name}`,
        result,
        today.design,
      ),
      out,
    );
  process.stdout.write(json ? formatJson(result) : formatForecast(result, today.design));
  if (!result.stopped) return;
  tell(describeStop(result).join("\n"));
  process.exitCode = EXIT.failed;
}
