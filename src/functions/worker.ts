import { serveJobs } from "../worker/serve";
import { formulaJobs } from "./jobs";

serveJobs(formulaJobs);
