import type { Disk } from "../types";
import { checkDestination, writePieces, writeWhole } from "./files";

export const disk = { checkDestination, writeWhole, writePieces } as Disk | undefined;
