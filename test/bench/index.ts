// The benchmark. Every figure is a ratio within one run. Name sections to run only those.
import { against } from "./against";
import { boundaries } from "./boundaries";
import { commands } from "./commands";
import { construction, growth, hard, printAlone } from "./construction";
import { cuttings } from "./cuttings";
import { hamSandwich } from "./ham-sandwich";
import { levels } from "./levels";
import { multicovers } from "./multicover";
import { paper } from "./paper";
import { printReading, reading } from "./reading";
import { sphere } from "./sphere";
import { threads } from "./threads";
import { verification } from "./verification";
import { windows } from "./windows";

const SECTIONS = {
  construction,
  hard,
  commands,
  growth,
  threads,
  sphere,
  boundaries,
  windows,
  multicover: multicovers,
  verification,
  reading,
  levels,
  paper,
  cuttings,
  hamSandwich,
};

async function main(names) {
  if (names[0] === "--alone") return printAlone(...names.slice(1));
  if (names[0] === "against") return against(names[1]);
  if (names[0] === "--read") return printReading(names[1]);
  for (const [name, section] of Object.entries(SECTIONS))
    if (names.length === 0 || names.includes(name)) await section();
}

void main(process.argv.slice(2));
