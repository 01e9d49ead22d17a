import { readText } from "../../../support/files.ts";

type Repository = { id?: number; default_branch?: string; owner?: { login?: string } };

/** The parts of an event that we read. */
export type Payload = {
  pull_request?: {
    number?: number;
    base?: { sha?: string; ref?: string; repo?: Repository };
    stack?: { base?: { ref?: string } } | null;
    head?: { sha?: string; repo?: Repository | null };
  };
  merge_group?: { base_sha?: string; base_ref?: string };
  workflow_run?: {
    id?: number;
    run_attempt?: number;
    workflow_id?: number;
    path?: string;
    event?: string;
    conclusion?: string | null;
    head_sha?: string;
    head_branch?: string;
    head_repository?: Repository | null;
    actor?: { login?: string };
  };
  before?: string;
  repository?: Repository;
};

export function readPayload(path: string | undefined): Payload {
  try {
    return path ? (JSON.parse(readText(path, 64 * 1024 * 1024)) ?? {}) : {};
  } catch {
    // Features that need the event say so themselves.
    return {};
  }
}
