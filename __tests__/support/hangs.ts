// Provides projects that hang, and runs the action with a clock that moves only after the tests have started to hang.
import { project, tests } from "./project.ts";
import { HELD_CLOCK, passTimeAt, runAction } from "./runner.ts";

export const SPIN = '{ console.log("in the loop"); while (true); }';
/** In this test file, the test `spins` is on line 4. */
export const SPINNING = tests(
  'test("first", () => {});',
  'test("fails", () => { expect(1).toBe(2); });',
  `test("spins", () => ${SPIN});`,
  'test("later", () => {});',
);

export const WHEN_STUCK = () => ({ nodeArgs: HELD_CLOCK, onLog: passTimeAt("in the loop") });

export function runStuck(folderOrFiles, { inputs, ...more } = {}) {
  const folder = typeof folderOrFiles === "string" ? folderOrFiles : project(folderOrFiles);
  return runAction(folder, { ...WHEN_STUCK(), ...more, inputs: { "stall-timeout": 30, ...inputs } });
}
