// The command line, which is the same in a terminal and in a notebook cell.
import { Command as Parser, CommanderError, Option } from "commander";
import { version } from "../../../package.json";
import type { ReadOptions } from "../../formats/read";
import { companionsOf } from "../../formats/read/model/source";
import { grouped, InputError, shown } from "../../geometry/errors";
import { checkBox, checkSphereBox } from "../../geometry/input";
import { ALGORITHMS, BY, DEFAULT_MAX_VERTICES, METHODS } from "../../geometry/options";
import { type Form, FORMS } from "../../geometry/shapes/values";
import type { Box } from "../../geometry/types";
import { BIFILTRATION_FORMATS, type Format, MAP_FORMATS } from "./formats";

export type { Format };

export interface Command extends ReadOptions {
  readonly name: "voronoi" | "coverage" | "multicover" | "verify" | "show" | "level" | "min-variance" | "ham-sandwich";
  readonly file: string | undefined;
  readonly k?: number | undefined;
  readonly farthest?: boolean | undefined;
  readonly sphere?: boolean | undefined;
  readonly window?: Box | undefined;
  readonly algorithm?: (typeof ALGORITHMS)[number];
  readonly seed?: number;
  readonly explain?: boolean;
  readonly threads?: number;
  readonly maxVertices?: number | undefined;
  readonly sites?: string;
  readonly boundary?: string;
  readonly by?: (typeof BY)[number] | undefined;
  readonly radius?: number;
  readonly as?: Form | undefined;
  readonly method?: (typeof METHODS)[number];
  readonly tolerance?: number;
  readonly format: Format;
  readonly output?: string;
  /** Set if no format was given, and the ending of the output names one that the command does not write. */
  readonly unwritten?: string;
  readonly size?: readonly [width: number, height?: number] | undefined;
  readonly regions?: boolean;
  readonly clip?: Box | undefined;
}

/** The line asked for help or for the version. The message is the answer. */
export class HelpRequest extends Error {}

const toNumber = (text: string): number => (/^[-+]?[\d.]+(?:e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN);

function whole(name: string, least: number): (text: string) => number {
  return (text) => {
    if (Number.isSafeInteger(toNumber(text)) && Number(text) >= least) return Number(text);
    throw new InputError(`${name} must be a whole number from ${least} up, not ${shown(text)}.`);
  };
}

function length(name: string): (text: string) => number {
  return (text) => {
    if (toNumber(text) >= 0 && Number.isFinite(Number(text))) return Number(text);
    throw new InputError(`${name} must be a number from 0 up, not ${shown(text)}.`);
  };
}

function size(text: string): number[] {
  const sides = text.split(/[x×,]/i).map(toNumber);
  if (sides.length <= 2 && sides.every((side) => Number.isInteger(side) && side >= 150 && side <= 8000)) return sides;
  throw new InputError(
    `--size must be a width, or a width and height such as 800x600, from 150 to 8,000 pixels, not ${shown(text)}.`,
  );
}

/** A box is checked once all the options are known, since on the sphere its sides may come in another order. */
const sides = (text: string): unknown[] =>
  text.split(",").map((side) => (Number.isNaN(toNumber(side)) ? side : Number(side)));
const choice = (flags: string, help: string, choices: readonly string[]): Option =>
  new Option(flags, help).choices(choices);

function addReading(command: Parser, columns = "X,Y", label = "a column of names or classes"): Parser {
  return command
    .optionsGroup("Reading:")
    .option(`--columns <${columns}>`, "the columns to use, by name or by number from 1", (text) => text.split(","))
    .option("--label <COL>", label)
    .option("--sheet <NAME>", "the sheet or layer to read, by name or by number from 1")
    .option("--header", "the first row is a header, though it is made of numbers")
    .option("--skip-invalid", "leave out rows with a missing or unreadable number, and report them")
    .addOption(
      choice("--delimiter <NAME>", "what separates the columns", ["comma", "semicolon", "tab", "pipe", "space"]),
    )
    .addOption(choice("--decimal <MARK>", "the decimal mark", ["point", "comma"]))
    .option("--encoding <NAME>", "the text encoding, such as windows-1250");
}

function addWriting(command: Parser, formats: readonly Format[]): Parser {
  return command
    .optionsGroup("Output:")
    .addOption(
      choice("--format <FORMAT>", "what to write; unless given, the ending of -o chooses it", formats).default(
        "summary",
      ),
    )
    .option("-o, --output <FILE>", "write to this file")
    .option("--size <W[xH]>", "the size of svg and png, in pixels", size);
}

const weight = (): Option =>
  new Option("--weight <COL>", "a column of weights w, which make the distance |q − p|² − w");
const sphere = (): Option =>
  new Option("--sphere", "the points are longitudes and latitudes, and distance is along great circles");
const algorithm = (): Option =>
  choice("--algorithm <NAME>", "auto, the default, is the fast one; the paper's two give the same result", ALGORITHMS);
const seed = (): Option =>
  new Option("--seed <N>", "seeds the random choices of --algorithm paper (default: 0)").argParser(whole("--seed", 0));
const explain = (): Option => new Option("--explain", "say what each stage of --algorithm paper did");
const maxVertices = (): Option =>
  new Option(
    "--max-vertices <N>",
    `refuse a diagram with more vertices (default: ${grouped(DEFAULT_MAX_VERTICES)})`,
  ).argParser(whole("--max-vertices", 0));
const PLAIN_FORMATS = ["summary", "json", "svg", "csv", "png", "html"] as const;
const FILE_HELP = "- is standard input, and in a cell they may follow this line";
const CLOSING_HELP = `
Examples:
  orderk voronoi points.csv -k 3 --format json -o diagram.json
  orderk verify diagram.json

Exit status: 0 done, 1 the claim is wrong, 2 bad input or usage, 3 an internal fault.`;

export const FORMATS_OF: Record<Command["name"], readonly Format[]> = {
  voronoi: MAP_FORMATS,
  coverage: MAP_FORMATS,
  multicover: [...PLAIN_FORMATS, ...BIFILTRATION_FORMATS],
  verify: PLAIN_FORMATS,
  show: ["summary", "json", "geojson", "svg", "png", "html"],
  level: PLAIN_FORMATS,
  "min-variance": PLAIN_FORMATS,
  "ham-sandwich": PLAIN_FORMATS,
};

/** The grammar, from which help, completion and parsing all come. */
export function grammar(): Parser {
  const program = new Parser("orderk")
    .description("Exact higher-order Voronoi diagrams, k-levels, and their applications.")
    .version(version)
    .addHelpText("after", CLOSING_HELP)
    .configureHelp({ helpWidth: 100 })
    .exitOverride();

  const voronoi = program
    .command("voronoi")
    .description("Compute the order-k Voronoi diagram of some points.")
    .argument("[FILE]", `the points; ${FILE_HELP}`)
    .requiredOption("-k <K>", "the order: how many sites each region has", whole("k", 1))
    .option("--farthest", "regions share their k farthest sites, not their k nearest")
    .addOption(sphere())
    .option("--window <X0,Y0,X1,Y1>", "compute only the part of the diagram that meets this box", sides)
    .option("--boundary <FILE>", "polygons to clip the regions to, and to measure their areas in")
    .addOption(
      choice(
        "--by <WHAT>",
        "an area for each set of k sites, for where each site is k-th, or for where it is among the k",
        BY,
      ),
    )
    .addOption(algorithm())
    .addOption(seed())
    .addOption(explain())
    .option("--threads <N>", "the most threads to use (default: one for each core, up to 8)", whole("--threads", 1))
    .addOption(maxVertices());
  addWriting(addReading(voronoi).addOption(weight()), FORMATS_OF.voronoi)
    .option("--keep <COL,COL|all>", "columns to carry onto geojson and csv", (text) => text.split(","))
    .option("--no-regions", "leave the regions' site lists out of json")
    .option(
      "--clip <X0,Y0,X1,Y1>",
      "clip geojson, csv and svg to this box (default: the window, or around the sites)",
      sides,
    );

  const coverage = program
    .command("coverage")
    .description("Find the least radius within which every place has k sites, and the worst-served place.")
    .argument("[FILE]", `the points; ${FILE_HELP}`)
    .requiredOption("-k <K>", "how many sites each place needs", whole("k", 1))
    .option("--boundary <FILE>", "polygons to cover (default: the sites' convex hull, or the whole sphere)")
    .option("--window <X0,Y0,X1,Y1>", "a box to cover", sides)
    .option(
      "--radius <R>",
      "also give the share of the area that has k sites this near; km on the sphere",
      length("--radius"),
    )
    .addOption(sphere())
    .addOption(maxVertices());
  addWriting(addReading(coverage), FORMATS_OF.coverage);

  const multicover = program
    .command("multicover")
    .description("Find the radii at which the k-fold cover's components and holes are born and die.")
    .argument("[FILE]", `the points; ${FILE_HELP}`)
    .requiredOption("-k <K>", "how many sites cover a place; for firep and scc2020, the highest order", whole("k", 1))
    .option("--radius <R>", "the radius at which pictures show the cover", length("--radius"))
    .addOption(maxVertices());
  // These are parsed only so that the error can say why they do not apply.
  for (const option of [sphere(), weight(), new Option("--farthest")]) multicover.addOption(option.hideHelp());
  addWriting(addReading(multicover), FORMATS_OF.multicover);

  const verify = program
    .command("verify")
    .description("Check a claimed diagram, triangulation or level, and say where and why it is wrong.")
    .argument(
      "[CLAIM]",
      "triangles, polygons, edges, site sets, a mosaic, or a diagram or level file; - is standard input",
    )
    .option("--sites <FILE>", "the points, if the claim does not hold them")
    .option("-k <K>", "the order, if the claim does not give it", whole("k", 1))
    .option("--farthest", "the claim is a farthest diagram, if it does not say")
    .addOption(sphere())
    .addOption(
      choice(
        "--as <FORM>",
        "what the claim is, if it could be several",
        FORMS.filter((form) => form !== "points"),
      ),
    )
    .option("--window <X0,Y0,X1,Y1>", "the box that the claim should fill", sides)
    .option("--boundary <FILE>", "polygons that the claim should fill")
    .addOption(choice("--method <NAME>", "which verifier decides; auto, the default, takes the quicker", METHODS))
    .option("--tolerance <T>", "how far a rounded coordinate may be from its exact place", length("--tolerance"));
  addWriting(addReading(verify).addOption(weight()), FORMATS_OF.verify);

  const show = program
    .command("show")
    .description("Draw points, segments, polygons and meshes as they are, and mark their flaws.")
    .argument("[FILE]", `the shapes; ${FILE_HELP}`)
    .option("--sites <FILE>", "the points that lists of numbers stand for")
    .addOption(choice("--as <FORM>", "what the lists are, if they could be several", FORMS));
  addWriting(addReading(show), FORMATS_OF.show);

  const level = program
    .command("level")
    .description("Compute the k-level of lines y = ax + b, or of planes z = ax + by + c.")
    .argument("[FILE]", `the rows a,b or a,b,c; ${FILE_HELP}`)
    .requiredOption("-k <K>", "how many lie strictly below the level: 0 is the lower envelope", whole("k", 0))
    .addOption(algorithm())
    .addOption(seed())
    .addOption(explain())
    .addOption(maxVertices());
  addWriting(addReading(level, "A,B[,C]", "a column of names"), FORMATS_OF.level);

  const subset = program
    .command("min-variance")
    .description("Find the k points with the least mean squared distance to their centroid.")
    .argument("[FILE]", `the points; ${FILE_HELP}`)
    .requiredOption("-k <K>", "how many points the subset has", whole("k", 1))
    .addOption(maxVertices());
  addWriting(addReading(subset), FORMATS_OF["min-variance"]);

  const cut = program
    .command("ham-sandwich")
    .description("Halve 2, 3 or 4 groups of points, in as many dimensions, with one cut.")
    .argument("[FILE]", `the rows x,y[,z[,w]],group; ${FILE_HELP}`);
  addWriting(
    addReading(cut, "X,Y[,Z[,W]]", 'the column that names the group (default: "group", or the last)'),
    FORMATS_OF["ham-sandwich"],
  );
  return program;
}

export function parseCommand(words: readonly string[]): Command {
  const program = grammar();
  let printed = "";
  let parsed: Command | undefined;
  const print = (text: string): void => void (printed += text);
  for (const command of [program, ...program.commands]) command.configureOutput({ writeOut: print, writeErr: print });
  for (const command of program.commands) {
    command.action((file: string | undefined, options: Omit<Command, "name" | "file">) => {
      const name = command.name() as Command["name"];
      const given = command.getOptionValueSource("format") !== "default";
      const check = options.sphere ? checkSphereBox : checkBox;
      const boxes = {
        ...(options.window && { window: check(options.window, "--window") }),
        ...(options.clip && { clip: check(options.clip, "--clip") }),
      };
      parsed = { ...options, ...boxes, name, file, ...(!given && formatByEnding(name, options.output ?? "")) };
    });
  }
  try {
    program.parse(words, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) throw new HelpRequest(printed);
    if (error.code !== "commander.help") throw new InputError(asSentence(error.message));
  }
  if (parsed) return parsed;
  throw new InputError(
    `Begin with a command: ${program.commands.map((command) => command.name()).join(", ")}. For more, use --help.`,
  );
}

function formatByEnding(name: Command["name"], path: string): Pick<Partial<Command>, "format" | "unwritten"> {
  const ending = /\.(json|geojson|svg|csv|png|html|firep|scc(?:2020)?)$/i.exec(path)?.[1].toLowerCase();
  const format = FORMATS_OF[name].find((one) => one === (ending === "scc" ? "scc2020" : ending));
  return format ? { format } : MAP_FORMATS.some((one) => one === ending) ? { unwritten: ending } : {};
}

/** This is apart from parsing, so that a saved output with such a line still opens. */
export function checkEnding({ name, output = "", unwritten }: Command): void {
  if (unwritten === undefined) return;
  throw new InputError(
    `${name} does not write ${unwritten}, which ${output} asks for; its formats are ${FORMATS_OF[name].join(", ")}.`,
  );
}

/** The files that a command reads. */
export function inputsOf({ file, sites, boundary }: Command): string[] {
  return [file, sites, boundary].flatMap((path) =>
    path === undefined ? [] : [path, ...companionsOf(path).map(([, other]) => other)],
  );
}

function asSentence(message: string): string {
  const text = message.replace(/^error: /, "").replace(/\n\((.*)\)/, ". $1");
  return text[0].toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? "" : ".");
}
