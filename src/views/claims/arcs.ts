// The edges of a claimed diagram on the sphere.
import { degreesOf } from "../../geometry/exact/unit-vectors";
import type { DiagramClaim, OnSphere } from "../../geometry/verify/claims/claim";
import { Centres } from "../../geometry/verify/sphere/centres";
import type { Sketch } from "../sketch";
import type { Line } from "../straight";

export class ClaimArcs {
  private readonly centres: Centres;

  constructor(claim: OnSphere<DiagramClaim>) {
    this.centres = new Centres(claim);
  }

  drawEdge(edge: number, _sketch: Sketch, line: Line): void {
    const path = this.centres.pathOf(edge).map(degreesOf);
    for (let i = 1; i < path.length; i++) line(path[i - 1], path[i]);
  }
}
