// Prints the benchmark's tables for docs/limits.md. Arguments name the tables to print, and the default is all of them.
import { cpus } from "node:os";
import { LATEST } from "../__tests__/support/project.ts";
import { measureColdStart } from "./bench/cold-start.ts";
import { measureCommand } from "./bench/command.ts";
import { measureExactEngine } from "./bench/exact.ts";
import { measureHtmlReport } from "./bench/html-report.ts";
import { compareWithJunitReport } from "./bench/junit-report.ts";
import { compareWithCommit, measureOutputMemory, measureOverhead, measureStallTimeout } from "./bench/overhead.ts";
import { measureRedRun } from "./bench/red-run.ts";

const TABLES = {
  cold: measureColdStart,
  overhead: measureOverhead,
  red: measureRedRun,
  against: compareWithCommit,
  stall: measureStallTimeout,
  output: measureOutputMemory,
  command: measureCommand,
  exact: measureExactEngine,
  html: measureHtmlReport,
  "junit-report": compareWithJunitReport,
};
const requestedTables = process.argv.slice(2);

console.log(`Bun ${LATEST}, Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const [name, printTable] of Object.entries(TABLES))
  if (requestedTables.length === 0 || requestedTables.includes(name)) await printTable();
