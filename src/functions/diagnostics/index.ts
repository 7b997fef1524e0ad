import type { Declaration } from "../define";
import { compare, gof } from "./checks";
import { decluster, extremalIndexFunction } from "./clusters";
import { hill, meanExcess, pickands } from "./curves";
import { payoff, tailProbability } from "./payoffs";
import { threshold, thresholdScan } from "./thresholds";

export const diagnosticsFunctions: Declaration[] = [
  tailProbability,
  payoff,
  threshold,
  thresholdScan,
  meanExcess,
  hill,
  pickands,
  gof,
  extremalIndexFunction,
  decluster,
  compare,
];
