import type { OutputName } from "../options/inputs.ts";
import { formatPercent } from "../report/coverage/ratios.ts";
import { getBunExitCode } from "../report/outcome.ts";
import type { Report } from "../report/types.ts";
import { listBunVersions } from "./sentences/status-lines.ts";

export function renderOutputs(report: Report, folder: string): Record<OutputName, string | number> {
  return {
    conclusion: report.verdict.conclusion,
    "exit-code": getBunExitCode(report.runs) ?? "",
    ...report.counts,
    "line-coverage": formatPercent(report.coverage?.lines),
    "function-coverage": formatPercent(report.coverage?.functions),
    "branch-coverage": formatPercent(report.coverage?.branches),
    "statement-coverage": formatPercent(report.coverage?.statements),
    "patch-coverage": formatPercent(report.patch?.lines),
    "bun-version": listBunVersions(report).join(", "),
    "report-dir": folder,
  };
}
