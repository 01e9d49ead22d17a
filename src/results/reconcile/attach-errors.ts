import type { TestCase } from "../../report/types.ts";
import { sum } from "../../support/collections.ts";
import { getFirstLine } from "../../support/text.ts";
import type { ConsoleFile } from "../console/read-console.ts";
import { joinErrors, type PrintedError, parseFrameLocation } from "../error-text.ts";
import type { MatchedTest } from "./match-tests.ts";

type Owners = Map<MatchedTest, PrintedError[]>;

const NO_DETAIL: PrintedError = { message: "No error was seen for this attempt.", stack: [] };

const COMPARED_LINES = 20;
const COMPARED_CHARACTERS = 500;

const UNSEEN = "Bun's report lists this test as failed. Its output was lost, so the error is not known.";

/** How many errors the console must have shown for a test. */
function errorsDue({ status, attempts, shown }: MatchedTest): number {
  if (shown?.hint) return 0;
  return status === "failed" ? attempts : attempts - 1;
}

/** The tests declared nearest above the outermost frame in the test file. `test.each` puts several on a line. */
function declaredAbove(error: PrintedError, pairs: MatchedTest[], path: string): MatchedTest[] {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const line = error.stack.map(parseFrameLocation).findLast((place) => place?.file.endsWith(name))?.line ?? 0;
  const nearest = pairs.reduce((best, { xml }) => (xml?.line && xml.line <= line ? Math.max(best, xml.line) : best), 0);
  return pairs.filter(({ xml }) => xml?.line === nearest);
}

/**
 * An error is normally printed just before its result. Under `--parallel` and `--concurrent` the two drift
 * apart, which shows as one test with too many and one with none; then errors are dealt out by their order and their frames.
 */
function assignErrors(pairs: MatchedTest[], file: ConsoleFile | undefined, path: string): Owners {
  const printedBefore: Owners = new Map(
    pairs.filter(({ shown }) => shown?.errors).map((pair) => [pair, pair.shown?.errors ?? []]),
  );
  const surplus = (pair: MatchedTest): number => (pair.shown?.errors?.length ?? 0) - errorsDue(pair);
  const someLack = pairs.some((pair) => surplus(pair) < 0 && !pair.shown?.errors && !pair.shown?.after);
  if (!someLack || !(file?.unclaimed.length || pairs.some((pair) => surplus(pair) > 0))) return printedBefore;

  const errors = [...(file?.results.flatMap((result) => result.errors ?? []) ?? []), ...(file?.unclaimed ?? [])];
  const needy = pairs.filter((pair) => errorsDue(pair) > 0);
  const owners: Owners = new Map(needy.map((pair) => [pair, []]));
  const lacks = (pair: MatchedTest): boolean => (owners.get(pair)?.length ?? 0) < errorsDue(pair);
  const oneEach = sum(needy, errorsDue) === errors.length;
  const homeless: PrintedError[] = [];
  for (const error of errors) {
    const candidates = declaredAbove(error, pairs, path);
    const owner = candidates.find(lacks) ?? (oneEach ? undefined : candidates.findLast((pair) => owners.has(pair)));
    if (owner) owners.get(owner)?.push(error);
    else homeless.push(error);
  }
  for (const error of homeless) owners.get(needy.find(lacks) as MatchedTest)?.push(error);
  return owners;
}

/** The two spell the frames of Bun's own functions differently. */
function linesInFiles({ stack }: PrintedError): (number | undefined)[] {
  return stack.filter((frame) => /\.\w+:\d/.test(frame)).map((frame) => parseFrameLocation(frame)?.line);
}

function saysAllOf(shown: PrintedError, xml: PrintedError): boolean {
  const words = (text: string): string => text.replace(/^[\w$]+(?:: |$)/gm, "");
  if (words(xml.message).startsWith("expect("))
    return !shown.cause && words(shown.message).includes(words(xml.message));
  // Between an error and its cause, the console has the properties. The two also cut a long message at different places.
  const whole = `${shown.message}\n${shown.cause?.message ?? ""}`;
  const lines = words(xml.message)
    .split("\n", COMPARED_LINES)
    .map((line) => line.slice(0, COMPARED_CHARACTERS));
  // Without Bun's annotations, an error that the test logged can pass for the wrapper of the one that it threw.
  const isSameWrapper = !shown.cause || getFirstLine(shown.message).includes(lines[0] ?? "");
  return isSameWrapper && lines.every((line) => whole.includes(line));
}

/** The report is surer whose error it is; the console's also has the error's properties, and shows which is its cause. */
function richer(xml: PrintedError | undefined, shown: PrintedError | undefined): PrintedError | undefined {
  if (!xml || !shown) return xml ?? shown;
  const [[line], lines] = [linesInFiles(xml), linesInFiles(shown)];
  const isSamePlace = line === lines[0] || (shown.cause !== undefined && lines.includes(line));
  return isSamePlace && saysAllOf(shown, xml) ? shown : xml;
}

function sentence(hint: string): PrintedError {
  return { message: hint.replace(/^./, (letter) => letter.toUpperCase()), stack: [] };
}

function failureOf({ xml, shown }: MatchedTest, errors: PrintedError[]): PrintedError {
  const error = richer(xml?.error, errors.length > 0 ? joinErrors(errors) : undefined);
  const parts = [shown?.hint ? sentence(shown.hint) : undefined, error].filter((part) => part !== undefined);
  if (parts.some(({ message }) => message.trim())) return joinErrors(parts);
  return (
    shown?.after ??
    sentence(getFirstLine(xml?.summary?.trim() || (shown ? "Bun gave no reason for this failure." : UNSEEN)))
  );
}

function testOf(pair: MatchedTest, errors: PrintedError[]): TestCase {
  const { name, status, attempts, xml, shown } = pair;
  const test: TestCase = { name, status, ms: xml?.ms ?? shown?.ms ?? 0, line: xml?.line };
  const final = status !== "failed" ? 0 : attempts === 1 ? errors.length : Number(!shown?.hint);
  if (status === "failed")
    test.failure = { ...failureOf(pair, errors.slice(Math.max(0, errors.length - final))), output: shown?.output };
  if (attempts > 1 || xml?.retried) {
    const printed = errors.slice(0, errors.length - final);
    const earlier = xml?.retried?.map((error, attempt) => richer(error, printed[attempt]) ?? error) ?? printed;
    test.retried = (earlier.length > 0 ? earlier : [NO_DETAIL]).map((error) => ({ ...error }));
  }
  return test;
}

/** The later lines of a name follow its result, where they look like the next test's output. */
function withoutNameAbove(pair: MatchedTest, above: MatchedTest | undefined): MatchedTest {
  const output = pair.shown?.output?.trimStart();
  const tail = output && above?.name.slice(getFirstLine(above.name).length).trim();
  if (!pair.shown || !tail || !output.startsWith(tail)) return pair;
  const own = output.slice(tail.length).replace(/^\s*?(?: \[[\d.]+m?s\])?(?:\n|$)/, "");
  return { ...pair, shown: { ...pair.shown, output: own || undefined } };
}

/** The tests of one file, each failure and failed attempt with its error. */
export function attachErrors(pairs: MatchedTest[], file: ConsoleFile | undefined, path: string): TestCase[] {
  const owners = assignErrors(pairs, file, path);
  // When concurrent tests fail together, the report can file both errors under one and leave the other bare.
  const isMisfiled = pairs.some(
    (pair) => pair.status === "failed" && !pair.xml?.error && owners.get(pair)?.some(({ stack }) => stack.length > 0),
  );
  return pairs.map((read, index) => {
    const errors = owners.get(read) ?? [];
    const pair = withoutNameAbove(read, pairs[index - 1]);
    if (!isMisfiled || errors.length === 0 || !pair.xml) return testOf(pair, errors);
    return testOf({ ...pair, xml: { ...pair.xml, error: undefined } }, errors);
  });
}
