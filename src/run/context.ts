import type { ExactSession } from "../coverage/exact/session.ts";
import type { Options } from "../options/options.ts";
import type { Host } from "../support/host.ts";
import type { Bun } from "../support/versions.ts";

/** What all the calls of a step share. */
export type StepContext = {
  options: Options;
  host: Host;
  bun: Bun;
  /** The top of the repository. */
  root: string;
  /** Only with the exact engine. */
  session?: ExactSession;
  /** Called when tests or a command have started, and the step has nothing to do but wait. */
  onStarted(): void;
};
