import { type DiagramClaim, Lists } from "../verify/claims/claim";
import type { Mesh } from "../diagram/mesh";

/** A mesh as a verifier takes it, without the detour through a file. */
export function asClaim(mesh: Mesh): DiagramClaim {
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
