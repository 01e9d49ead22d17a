// Finds the ancestors and descendants of a process, and sends signals to a whole tree of processes.

import { readdirSync, readFileSync } from "node:fs";
import { raceWithAbort } from "./abort.ts";
import { runTool } from "./tools.ts";

type Process = { pid: number; parent: number; group: number; args: string[] };

const PS_TIMEOUT_MS = 1000;

function readFromProc(pid: number): Process | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const args = readFileSync(`/proc/${pid}/cmdline`, "utf8").split("\0");
    const [, , parent, group] = stat.slice(stat.lastIndexOf(")")).split(" ");
    return { pid, parent: Number(parent), group: Number(group), args };
  } catch {
    return undefined;
  }
}

async function listProcesses(): Promise<Process[]> {
  // On Linux the list comes from /proc, because containers often have no `ps`.
  if (process.platform === "linux")
    return readdirSync("/proc").flatMap((name) => (/^\d+$/.test(name) && readFromProc(Number(name))) || []);
  const columns = ["pid=", "ppid=", "pgid=", "args="].flatMap((column) => ["-o", column]);
  const psResult = runTool("ps", ["-A", "-ww", ...columns], undefined, process.env);
  const table = (await raceWithAbort(AbortSignal.timeout(PS_TIMEOUT_MS), psResult, () => undefined))?.stdout ?? "";
  return [...table.matchAll(/^ *(\d+) +(\d+) +(\d+) *(.*)/gm)].map(([, pid, parent, group, line = ""]) => ({
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
    args: line.split(" "),
  }));
}

/**
 * Returns the command lines of the processes between this process and its descendant `pid`. The list is empty on
 * Windows.
 */
export async function listAncestorCommandLines(pid: number): Promise<string[][]> {
  if (process.platform === "win32") return [];
  const processes = process.platform === "linux" ? undefined : await listProcesses();
  const find = (wanted = 0): Process | undefined =>
    processes ? processes.find((entry) => entry.pid === wanted) : readFromProc(wanted);
  const commandLines: string[][] = [];
  for (let entry = find(find(pid)?.parent); entry && entry.pid > 1; entry = find(entry.parent)) {
    if (entry.pid === process.pid) return commandLines;
    commandLines.push(entry.args);
  }
  return [];
}

function listDescendants(ancestor: number, processes: Process[]): number[] {
  return processes
    .filter(({ parent }) => parent === ancestor)
    .flatMap(({ pid }) => [pid, ...listDescendants(pid, processes)]);
}

function sendSignal(signal: NodeJS.Signals, targets: number[]): void {
  for (const target of targets) {
    try {
      process.kill(target, signal);
    } catch {
      // The process has already ended.
    }
  }
}

/** Lists each process only once, because a second signal stops `--parallel` from printing which files were running. */
function listSignalTargets(pid: number, leadsGroup: boolean, processes: Process[]): number[] {
  const descendants = listDescendants(pid, processes);
  if (leadsGroup)
    return [
      -pid,
      ...descendants.filter((descendant) => processes.some((entry) => entry.pid === descendant && entry.group !== pid)),
    ];
  // If `pid` comes from a sandbox with its own process ids, the same number belongs to an unrelated process here.
  return listDescendants(process.pid, processes).includes(pid) ? [pid, ...descendants] : [];
}

/**
 * Returns a function that sends a signal to `pid`, to the process group that it leads, and to its descendants outside
 * that group. The descendants are listed now, because they cannot be found after their parent has ended.
 */
export async function captureProcessTree(
  pid: number,
  leadsGroup: boolean,
): Promise<(signal: NodeJS.Signals) => unknown> {
  if (process.platform === "win32")
    return () => runTool("taskkill", ["/pid", String(pid), "/t", "/f"], undefined, process.env);
  const targets = listSignalTargets(pid, leadsGroup, await listProcesses());
  return (signal) => sendSignal(signal, targets);
}

/**
 * Stops all descendants of this process. That is the only way to stop a program that `runTool` started, because its pid
 * is not known. On Windows, stopping them is left to the runner.
 */
export async function stopChildProcesses(): Promise<void> {
  if (process.platform !== "win32") sendSignal("SIGTERM", listDescendants(process.pid, await listProcesses()));
}
