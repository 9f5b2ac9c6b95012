export function orderKVoronoi(points, k, options={}) { return solve(checkProblem(points,k,options)); }
import { solve, checkProblem } from "./geometry/voronoi/construct";
