import { serveJobs } from "../worker/serve";
import { paneJobs } from "./jobs/table";

serveJobs(paneJobs);
