import { readdirSync, readFileSync } from "node:fs";
import { unlessAborted } from "./abort.ts";
import { runTool } from "./tools.ts";

type Process = { pid: number; parent: number; group: number; words: string[] };

const PS_MS = 1000;

function fromProc(pid: number): Process | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const words = readFileSync(`/proc/${pid}/cmdline`, "utf8").split("\0");
    const [, , parent, group] = stat.slice(stat.lastIndexOf(")")).split(" ");
    return { pid, parent: Number(parent), group: Number(group), words };
  } catch {
    return undefined;
  }
}

async function listProcesses(): Promise<Process[]> {
  // Containers often have no ps.
  if (process.platform === "linux")
    return readdirSync("/proc").flatMap((name) => (/^\d+$/.test(name) && fromProc(Number(name))) || []);
  const columns = ["pid=", "ppid=", "pgid=", "args="].flatMap((column) => ["-o", column]);
  const asking = runTool("ps", ["-A", "-ww", ...columns], undefined, process.env);
  const table = (await unlessAborted(AbortSignal.timeout(PS_MS), asking, () => undefined))?.stdout ?? "";
  return [...table.matchAll(/^ *(\d+) +(\d+) +(\d+) *(.*)/gm)].map(([, pid, parent, group, line = ""]) => ({
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
    words: line.split(" "),
  }));
}

/** The command lines of the processes between this one and its descendant `pid`. None on Windows. */
export async function listAncestorCommandLines(pid: number): Promise<string[][]> {
  if (process.platform === "win32") return [];
  const all = process.platform === "linux" ? undefined : await listProcesses();
  const find = (wanted = 0): Process | undefined => (all ? all.find((one) => one.pid === wanted) : fromProc(wanted));
  const lines: string[][] = [];
  for (let one = find(find(pid)?.parent); one && one.pid > 1; one = find(one.parent)) {
    if (one.pid === process.pid) return lines;
    lines.push(one.words);
  }
  return [];
}

function descendantsOf(ancestor: number, all: Process[]): number[] {
  return all.filter(({ parent }) => parent === ancestor).flatMap(({ pid }) => [pid, ...descendantsOf(pid, all)]);
}

function send(signal: NodeJS.Signals, targets: number[]): void {
  for (const target of targets) {
    try {
      process.kill(target, signal);
    } catch {
      // It has ended already.
    }
  }
}

/** Each once, since a second signal keeps `--parallel` from saying what was running. */
function targetsOf(pid: number, leadsGroup: boolean, all: Process[]): number[] {
  const descendants = descendantsOf(pid, all);
  if (leadsGroup) return [-pid, ...descendants.filter((one) => all.some((it) => it.pid === one && it.group !== pid))];
  // In a sandbox with process ids of its own, the same number is some other process here.
  return descendantsOf(process.pid, all).includes(pid) ? [pid, ...descendants] : [];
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
  const targets = targetsOf(pid, leadsGroup, await listProcesses());
  return (signal) => send(signal, targets);
}

/** For what `runTool` started, of which it gives no pid. Windows leaves those to the runner. */
export async function stopChildProcesses(): Promise<void> {
  if (process.platform !== "win32") send("SIGTERM", descendantsOf(process.pid, await listProcesses()));
}
