// Renders coverage in the lcov format.

import { getLineRatio } from "../../report/coverage.ts";
import { getBranchRatio } from "../../report/exact-coverage.ts";
import type { Coverage, ExactCoverage, FileCoverage } from "../../report/types.ts";
import { toOneLine } from "../../support/text.ts";

/** Returns a unique name for each function, because lcov and Istanbul identify a function by its name. */
export function listFunctionNames({ functions }: ExactCoverage): string[] {
  const seen = new Set<string>();
  return functions.map(({ name }, index) => {
    const plain = toOneLine(name).replaceAll(",", "_");
    const unique = !plain ? `(anonymous_${index})` : seen.has(plain) ? `${plain}_${index}` : plain;
    seen.add(unique);
    return unique;
  });
}

function renderFunctionRecords(exact: ExactCoverage): string {
  const names = listFunctionNames(exact);
  const locations = exact.functions.map(({ at }, index) => `FN:${at[0]},${names[index]}\n`);
  return [...locations, ...exact.functions.map(({ hit }, index) => `FNDA:${Number(hit)},${names[index]}\n`)].join("");
}

function renderBranchRecords(file: FileCoverage, { branches }: ExactCoverage): string {
  const { hit, total } = getBranchRatio(file);
  const arms = branches.flatMap(({ at, arms: branchArms }, block) =>
    branchArms.map((arm, index) => `BRDA:${at[0]},${block},${index},${Number(arm.hit)}\n`),
  );
  return `${arms.join("")}BRF:${total}\nBRH:${hit}\n`;
}

/** Yields the record of each counted file in chunks. Paths are relative to the repository. */
export function* renderLcov({ files }: Coverage): Generator<string> {
  for (const file of files.filter(({ lines, ignored }) => lines.length > 0 || !ignored)) {
    const { path, functions, exact } = file;
    const { hit, total } = getLineRatio(file);
    const lines = file.lines.map((line, index) => `DA:${line},${file.hits[index]}\n`).join("");
    yield `TN:\nSF:${toOneLine(path)}\n${exact ? renderFunctionRecords(exact) : ""}FNF:${functions.total}\nFNH:${functions.hit}\n`;
    yield `${lines}LF:${total}\nLH:${hit}\n${exact ? renderBranchRecords(file, exact) : ""}end_of_record\n`;
  }
}
