import type { Log } from "./log.ts";
import type { Secrets } from "./secrets.ts";

/** The host is the environment that the action works in: a GitHub runner or a terminal. */
export type Host = {
  /** Paths in inputs are relative to this directory. */
  workspace: string;
  temporaryDirectory: string;
  toolCache: string;
  /** Tests and tools run with these environment variables. */
  env: NodeJS.ProcessEnv;
  log: Log;
  secrets: Secrets;
  cancelled: AbortSignal;
  addPath(directory: string): void;
  /** Loads the code that publishes the report. It is called early, while the tests are running. */
  prepareToPublish?(): Promise<unknown>;
};
