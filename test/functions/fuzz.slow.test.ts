import { fuzzEveryFunction } from "./fuzz";

fuzzEveryFunction(Number(process.env.EVT_FUZZ_RUNS ?? 120));
