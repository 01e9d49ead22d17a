import { countTests } from "../../report/runs/counts.ts";
import { type Row, rowsOf } from "../../report/runs/rows.ts";
import { isBystander, labelsOf } from "../../report/runs/runs.ts";
import { workerMishap } from "../../report/runs/test-keys.ts";
import type { Counts, Report, Run, TestCase } from "../../report/types.ts";
import { groupBy, sum } from "../../support/collections.ts";
import { duration, number, plural } from "../../support/text/words.ts";
import { bullets, code, folded, paragraphs, permalink, prose, type Room, table } from "../markdown.ts";
import { isGreen } from "../sentences/status-lines.ts";

const SLOWEST = 10;
const COUNT_HEADINGS = ["Passed:", "Failed:", "Errors:", "Skipped:", "Todo:", "Time:"];

type Placed = { path: string; test: TestCase };

function countCells({ passed, failed, errors, skipped, todo }: Counts, ms: number): string[] {
  return [...[passed, failed, errors, skipped, todo].map((count) => (count ? number(count) : "")), duration(ms)];
}

const ROW_MARKS: Record<Row["state"], string> = { passed: "✅", failed: "❌", stopped: "⏹️", empty: "➖" };

export function runsSection(report: Report, room: Room): string {
  const all = rowsOf(report.runs);
  if (all.length < 2) return "";
  const rows = table(
    ["Run", ...COUNT_HEADINGS],
    all.sort((a, b) => Number(b.state === "failed") - Number(a.state === "failed")),
    room.rows,
    ({ label, calls, state, ending, counts, ms }) => {
      const remarks = [
        calls > 1 && plural(calls, "call"),
        state === "empty" && "no tests",
        state === "stopped" && "stopped",
        ending !== "complete" && ending,
      ]
        .filter(Boolean)
        .join(", ");
      return [`${ROW_MARKS[state]} ${prose(label)}${remarks && ` (${remarks})`}`, ...countCells(counts, ms)];
    },
    "runs",
  );
  return isGreen(report) && all.length > SLOWEST ? folded(`Runs (${number(all.length)})`, rows) : rows;
}

function byFile({ runs, origin }: Report, room: Room): string {
  const labels = labelsOf(runs);
  const all = runs.flatMap((run) => {
    const errors = groupBy(run.errors, ({ file }) => file);
    return run.files.map((file) => {
      const counts = { ...countTests([file]), errors: errors.get(file.path)?.length ?? 0 };
      counts.failed += Number(errors.get(file.path)?.some(({ failedToLoad }) => failedToLoad) ?? 0);
      const wasRunning = run.hang ? run.hang.files.includes(file.path) : run.stopped?.file === file.path;
      const isBlamed = wasRunning && !run.stopped?.why && !isBystander(run) && !run.hang?.preloads.length;
      // Bun counts a failure for a file that it gave up, which says nothing of the file.
      const givenUp = sum(file.tests, (test) => Number(workerMishap(test) === "unfinished"));
      counts.failed -= givenUp;
      return {
        remark:
          wasRunning && isBystander(run)
            ? " (stopped)"
            : givenUp || (wasRunning && run.hang)
              ? " (did not finish)"
              : "",
        path: file.path,
        leg: labels.leg(run),
        counts,
        broken: counts.failed + counts.errors > 0 || isBlamed,
        ms: sum(file.tests, ({ ms }) => ms),
      };
    });
  });
  // Legs share a row where they agree.
  const rows = [...groupBy(all, ({ path }) => path).values()].flatMap((legs) =>
    new Set(legs.map(({ counts, broken }) => `${broken} ${Object.values(counts)}`)).size === 1
      ? [{ ...legs[0], leg: "" }]
      : legs,
  );
  rows.sort((a, b) => Number(b.broken) - Number(a.broken));
  return folded(
    `Results by file (${number(rows.length)})`,
    table(
      ["File", ...COUNT_HEADINGS],
      rows,
      room.rows,
      ({ path, leg, counts, broken, ms, remark }) => [
        `${broken ? "❌" : counts.passed && !remark ? "✅" : "➖"} ${permalink(code(path), origin, path)}${leg && ` on ${prose(leg)}`}${remark}`,
        ...countCells(counts, ms),
      ],
      "files",
    ),
  );
}

/** One pass, without a copy of every test. */
function pick(runs: Run[]): { slowest: Placed[]; skipped: Placed[] } {
  const slowest: Placed[] = [];
  const skipped: Placed[] = [];
  for (const { path, tests } of runs.flatMap(({ files }) => files)) {
    for (const test of tests) {
      if (test.filtered) continue;
      if (test.status === "skipped" || test.status === "todo") skipped.push({ path, test });
      else if (test.ms > (slowest[SLOWEST - 1]?.test.ms ?? 0)) {
        slowest.push({ path, test });
        slowest.sort((a, b) => b.test.ms - a.test.ms).splice(SLOWEST);
      }
    }
  }
  return { slowest, skipped };
}

export function resultSections(report: Report, room: Room): string {
  const { slowest, skipped } = pick(report.runs);
  const place = ({ path, test }: Placed): string =>
    permalink(code(path), report.origin, path, test.line ? [test.line, test.line] : undefined);
  const slowRows = table(["Test", "File", "Time:"], slowest.slice(0, room.rows), SLOWEST, (one) => [
    code(one.test.name),
    place(one),
    duration(one.test.ms),
  ]);
  const skippedList = bullets(
    skipped,
    room.rows,
    (one) => `${one.test.status}: ${code(one.test.name)} in ${place(one)}`,
    "tests",
  );
  return paragraphs(
    byFile(report, room),
    folded("Slowest tests", slowRows),
    folded(`Skipped and todo (${number(skipped.length)})`, skippedList),
  );
}
