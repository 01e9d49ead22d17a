// Spares a large run the parsing of suites that say nothing but what the console has said.
import { copyString } from "../../support/text/clip.ts";
import { decodeName, parseChunk } from "./xml.ts";

/** How many tests of a file passed, if the console has all that there is to know of it. */
export type PassedOnConsole = (file: string) => number | undefined;

/** The files that were passed over with their numbers of tests, and how many cases were really there. */
export type SkippedSuites = { files: Map<string, number>; cases: number };

export const FILE_START = "\n  <testsuite ";
const FILE_END = "\n  </testsuite>";

/** The heading of a file's suite, if it says just what the console said: so many tests, all passed. */
function confirmedBy(heading: string, passedOnConsole: PassedOnConsole): { name: string; tests: number } | undefined {
  const { name, tests, failures, skipped } = parseChunk(heading)[0]?.[":@"] ?? {};
  const file = decodeName(name);
  return failures === "0" && skipped === "0" && passedOnConsole(file) === Number(tests)
    ? { name: copyString(file), tests: Number(tests) }
    : undefined;
}

/** Takes out the suites of confirmed files, and counts their cases so that one cut short is still noticed. */
export function* skipPassedSuites(
  pieces: Iterable<string>,
  confirmed: SkippedSuites,
  passedOnConsole: PassedOnConsole,
): Generator<string> {
  let skipping = false;
  for (const piece of pieces) {
    let kept = "";
    for (const part of piece.split(FILE_START).map((text, index) => (index > 0 ? FILE_START + text : text))) {
      const heading = !skipping && part.startsWith(FILE_START) ? /<[^<>]*[^/]>/.exec(part)?.[0] : undefined;
      const file = heading && confirmedBy(heading, passedOnConsole);
      if (file) confirmed.files.set(file.name, file.tests);
      if (!file && !skipping) kept += part;
      else {
        const end = part.indexOf(FILE_END);
        for (let at = part.indexOf("<testcase "); at >= 0; at = part.indexOf("<testcase ", at + 1)) confirmed.cases++;
        skipping = end < 0;
        if (end >= 0) kept += part.slice(end + FILE_END.length);
      }
    }
    yield kept;
  }
}
