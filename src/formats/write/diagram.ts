// The diagram file, as bytes.
import type { DiagramFile } from "../../geometry/diagram/diagram-file";
import type { Lazy } from "../../geometry/lazy";
import { jsonPieces } from "./json";
import { Phrase, writePoint } from "./json-bytes";

const [SITES, AT, FROM, TO, LEFT, RIGHT, END] = [
  '{"sites":',
  ',"at":',
  '{"from":',
  ',"to":',
  ',"left":',
  ',"right":',
  "}",
].map((text) => new Phrase(text));

export function diagramPieces(file: Lazy<DiagramFile>): Iterable<Uint8Array> {
  return jsonPieces(file, {
    sites: writePoint,
    vertices({ sites, at }, out) {
      out.phrase(SITES);
      out.sites(sites);
      if (at) {
        out.phrase(AT);
        out.point(at);
      }
      out.phrase(END);
    },
    edges({ from, to, left, right }, out) {
      out.phrase(FROM);
      out.number(from);
      out.phrase(TO);
      out.number(to);
      out.phrase(LEFT);
      out.number(left);
      out.phrase(RIGHT);
      out.number(right);
      out.phrase(END);
    },
    regions: (sites, out) => out.sites(sites),
  });
}
