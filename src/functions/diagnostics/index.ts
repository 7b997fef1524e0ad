import type { Declaration } from "../define";

export const diagnosticsFunctions: Declaration[] = [];
