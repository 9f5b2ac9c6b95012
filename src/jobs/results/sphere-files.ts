// A spherical diagram as a file.
import type { Dataset } from "../../formats/dataset";
import { jsonPieces } from "../../formats/write/json";
import { lazySphereFile } from "../../geometry/sphere/diagram";
import type { Listing } from "../../geometry/sphere/listing";
import type { Command, Format } from "../request/command";

export function sphereFile(listing: Listing, _data: Dataset, format: Format, options: Command): Iterable<string> {
  if (format === "json") return jsonPieces(lazySphereFile(listing, options.regions !== false));
  throw new Error("Not written yet.");
}
