// Projects that hang, and runs in which time passes only once they do.
import { project, tests } from "./project.ts";
import { HELD_CLOCK, passTimeAt, runAction } from "./runner.ts";

export const SPIN = '{ console.log("in the loop"); while (true); }';
/** `spins` is on line 4. */
export const SPINNING = tests(
  'test("first", () => {});',
  'test("fails", () => { expect(1).toBe(2); });',
  `test("spins", () => ${SPIN});`,
  'test("later", () => {});',
);

export const WHEN_STUCK = () => ({ nodeArgs: HELD_CLOCK, onLog: passTimeAt("in the loop") });

/** `where` is a folder, or the files of one. */
export function runStuck(folderOrFiles, { inputs, ...more } = {}) {
  const folder = typeof folderOrFiles === "string" ? folderOrFiles : project(folderOrFiles);
  return runAction(folder, { ...WHEN_STUCK(), ...more, inputs: { "stall-timeout": 30, ...inputs } });
}
