import { fuzzEveryFunction } from "./fuzz";

fuzzEveryFunction(30);
