import { readdirSync, readFileSync } from "node:fs";
import { unlessAborted } from "./abort.ts";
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
  // Containers often have no ps.
  if (process.platform === "linux")
    return readdirSync("/proc").flatMap((name) => (/^\d+$/.test(name) && readFromProc(Number(name))) || []);
  const columns = ["pid=", "ppid=", "pgid=", "args="].flatMap((column) => ["-o", column]);
  const psResult = runTool("ps", ["-A", "-ww", ...columns], undefined, process.env);
  const table = (await unlessAborted(AbortSignal.timeout(PS_TIMEOUT_MS), psResult, () => undefined))?.stdout ?? "";
  return [...table.matchAll(/^ *(\d+) +(\d+) +(\d+) *(.*)/gm)].map(([, pid, parent, group, line = ""]) => ({
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
    args: line.split(" "),
  }));
}

/** The command lines of the processes between this one and its descendant `pid`. None on Windows. */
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
      // It has ended already.
    }
  }
}

/** Each once, since a second signal keeps `--parallel` from saying what was running. */
function listSignalTargets(pid: number, leadsGroup: boolean, processes: Process[]): number[] {
  const descendants = listDescendants(pid, processes);
  if (leadsGroup)
    return [
      -pid,
      ...descendants.filter((descendant) => processes.some((entry) => entry.pid === descendant && entry.group !== pid)),
    ];
  // In a sandbox with process ids of its own, the same number is some other process here.
  return listDescendants(process.pid, processes).includes(pid) ? [pid, ...descendants] : [];
}

/**
 * Gives a function that signals `pid`, the process group that it leads, and its descendants outside that.
 * Those are listed now, because they can no longer be found once their parent is dead.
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

/** For what `runTool` started, of which it gives no pid. Windows leaves those to the runner. */
export async function stopChildProcesses(): Promise<void> {
  if (process.platform !== "win32") sendSignal("SIGTERM", listDescendants(process.pid, await listProcesses()));
}
