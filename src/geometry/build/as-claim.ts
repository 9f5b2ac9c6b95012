import { type DiagramClaim, Lists } from "../verify/claims/claim";
import type { Mesh } from "../diagram/mesh";
import { wholeDiagramOf } from "../sphere/excerpt";
import { SphereMesh } from "../sphere/mesh";

/** A mesh as a verifier takes it, without the detour through a file. */
export function asClaim(mesh: Mesh): DiagramClaim {
  if (!(mesh instanceof SphereMesh)) return partsOf(mesh);
  // With a window, the claim is the whole diagram of the sites that matter there.
  const whole = wholeDiagramOf(mesh);
  const turns = new Int8Array(whole.vertexCount).map((_, vertex) => {
    const [, second, third] = whole.tripleAt(vertex);
    return second < third ? 1 : -1;
  });
  return { ...partsOf(whole), globe: whole.globe, turns };
}

function partsOf(mesh: Mesh): DiagramClaim {
  const { planes, duplicates, k, edges } = mesh;
  const vertices = Lists.of(mesh.vertexCount, (vertex) => mesh.sitesAt(vertex));
  return {
    form: "diagram",
    planes,
    duplicates,
    k,
    window: edges.window,
    vertices,
    origin: edges.origin,
    site: edges.site,
    at: undefined,
    regions: undefined,
  };
}
