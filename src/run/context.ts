import type { ExactSession } from "../coverage/exact/session.ts";
import type { Options } from "../options/options.ts";
import type { Host } from "../support/host.ts";
import type { Bun } from "../support/versions.ts";

/** What all the calls of a step share. `root` is the top of the repository, and only the exact engine has a `session`. */
export type StepContext = { options: Options; host: Host; bun: Bun; root: string; session?: ExactSession };
