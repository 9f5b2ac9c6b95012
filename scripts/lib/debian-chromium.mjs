// Debian's Chromium, for a machine that has no browser. It is fetched from the machine's own package sources, with all
// that it needs, and unpacked into a cache folder. That takes no privileges and installs nothing.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder, findProgram, run } from "./run.mjs";

const folder = join(cacheFolder, "chromium");
const launcher = join(folder, "chromium");
/** These must be the ones that the system's loader belongs to. */
const SYSTEM_PACKAGES = /^libc6_/;

/** Ubuntu has apt too, but its package of that name only installs a snap. */
export const isDebian = () =>
  findProgram("apt-get") !== undefined && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));

/** Gives the path of a program that starts it. */
export function debianChromium() {
  if (existsSync(launcher)) return launcher;
  console.error(`Fetching Debian's Chromium into ${folder} (600 MB, once)`);
  const [apt, files] = [join(folder, "apt"), join(folder, "files")];
  for (const name of ["lists", "archives"]) mkdirSync(join(apt, name, "partial"), { recursive: true });
  // With an empty record of what is installed, apt fetches every library.
  writeFileSync(join(apt, "status"), "");
  const settings = {
    "Dir::State": apt,
    "Dir::State::status": join(apt, "status"),
    "Dir::Cache": apt,
    "Debug::NoLocking": true,
  };
  const options = ["-qq", ...Object.entries(settings).flatMap((pair) => ["-o", pair.join("=")])];
  const packages = ["chromium", "fonts-dejavu-core"];
  run("apt-get", [...options, "update"]);
  run("apt-get", [...options, "install", "-y", "--download-only", "--no-install-recommends", ...packages]);
  for (const name of readdirSync(join(apt, "archives")))
    if (name.endsWith(".deb") && !SYSTEM_PACKAGES.test(name))
      run("dpkg-deb", ["--extract", join(apt, "archives", name), files]);
  rmSync(apt, { recursive: true });

  const libraries = ["usr/lib", "lib"]
    .filter((parent) => existsSync(join(files, parent)))
    .flatMap((parent) => readdirSync(join(files, parent)).map((name) => `${parent}/${name}`))
    .filter((path) => path.includes("-linux-gnu"))
    .flatMap((path) => [`$files/${path}`, `$files/${path}/pulseaudio`]);
  writeFileSync(
    join(folder, "fonts.conf"),
    `<fontconfig>
  <dir prefix="relative">files/usr/share/fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
  <include prefix="relative">files/usr/share/fontconfig/conf.avail/49-sansserif.conf</include>
  <alias><family>sans-serif</family><prefer><family>DejaVu Sans</family></prefer></alias>
  <alias><family>monospace</family><prefer><family>DejaVu Sans Mono</family></prefer></alias>
</fontconfig>\n`,
  );
  const script = `#!/bin/sh
files="$(dirname "$0")/files"
export LD_LIBRARY_PATH="${libraries.join(":")}" FONTCONFIG_FILE="$files/../fonts.conf"
exec "$files/usr/lib/chromium/chromium" "$@"\n`;
  writeFileSync(launcher, script, { mode: 0o755 });
  return launcher;
}
