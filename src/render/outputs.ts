import type { OutputName } from "../options/inputs.ts";
import { percent } from "../report/coverage/ratios.ts";
import { bunExitCode } from "../report/outcome.ts";
import type { Report } from "../report/types.ts";
import { bunVersions } from "./sentences/status-lines.ts";

export function renderOutputs(report: Report, folder: string): Record<OutputName, string | number> {
  return {
    conclusion: report.verdict.conclusion,
    "exit-code": bunExitCode(report.runs) ?? "",
    ...report.counts,
    "line-coverage": percent(report.coverage?.lines),
    "function-coverage": percent(report.coverage?.functions),
    "branch-coverage": percent(report.coverage?.branches),
    "statement-coverage": percent(report.coverage?.statements),
    "patch-coverage": percent(report.patch?.lines),
    "bun-version": bunVersions(report).join(", "),
    "report-dir": folder,
  };
}
