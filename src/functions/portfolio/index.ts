import type { Declaration } from "../define";

export const portfolioFunctions: Declaration[] = [];
