import type { Declaration } from "../define";

export const backtestFunctions: Declaration[] = [];
