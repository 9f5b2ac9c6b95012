// The benchmark. Every figure is a ratio within one run. Name sections to run only those.
import { construction, printMemory } from "./construction";
import { reading } from "./reading";
import { verification } from "./verification";

const names = process.argv.slice(2);
if (names.includes("--memory")) printMemory();
else
  for (const section of [construction, verification, reading])
    if (names.length === 0 || names.includes(section.name)) section();
