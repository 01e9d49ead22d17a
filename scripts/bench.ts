// Prints the figures of docs/limits.md as tables: all of them, or those named as arguments.
import { cpus } from "node:os";
import { LATEST } from "../__tests__/support/project.ts";
import { coldStart } from "./bench/cold-start.ts";
import { command } from "./bench/command.ts";
import { exact } from "./bench/exact.ts";
import { compareWithJunitReport } from "./bench/junit-report.ts";
import { against, output, overhead, stall } from "./bench/overhead.ts";

const TABLES = {
  cold: coldStart,
  overhead,
  against,
  stall,
  output,
  command,
  exact,
  "junit-report": compareWithJunitReport,
};
const wanted = process.argv.slice(2);

console.log(`Bun ${LATEST}, Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const [name, print] of Object.entries(TABLES)) if (wanted.length === 0 || wanted.includes(name)) await print();
