import type { Log } from "./log.ts";
import type { Secrets } from "./secrets.ts";

/** The surroundings in which every stage works: a GitHub runner or a terminal. */
export type Host = {
  /** Paths in inputs are relative to this. */
  workspace: string;
  temporaryDirectory: string;
  toolCache: string;
  /** The environment of tests and tools. */
  env: NodeJS.ProcessEnv;
  log: Log;
  secrets: Secrets;
  cancelled: AbortSignal;
  addPath(directory: string): void;
};
