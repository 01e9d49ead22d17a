import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

type Process = { pid: number; parent: number; words: string[] };

function fromProc(pid: number): Process | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const words = readFileSync(`/proc/${pid}/cmdline`, "utf8").split("\0");
    return { pid, parent: Number(stat.slice(stat.lastIndexOf(")")).split(" ")[2]), words };
  } catch {
    return undefined;
  }
}

function listProcesses(): Process[] {
  // Containers often have no ps.
  if (process.platform === "linux")
    return readdirSync("/proc").flatMap((name) => (/^\d+$/.test(name) && fromProc(Number(name))) || []);
  const options = { encoding: "utf8", timeout: 1000, maxBuffer: 64 * 1024 * 1024 } as const;
  const table = spawnSync("ps", ["-A", "-ww", "-o", "pid=", "-o", "ppid=", "-o", "args="], options).stdout ?? "";
  return [...table.matchAll(/^ *(\d+) +(\d+) *(.*)/gm)].map(([, pid, parent, line = ""]) => ({
    pid: Number(pid),
    parent: Number(parent),
    words: line.split(" "),
  }));
}

/** The command lines of the processes between this one and its descendant `pid`. None on Windows. */
export function commandLinesAbove(pid: number): string[][] {
  if (process.platform === "win32") return [];
  const all = process.platform === "linux" ? undefined : listProcesses();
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

/**
 * Gives a function that signals the process group led by `pid`, and also the descendants that left the group.
 * Those are listed now, because they can no longer be found once their parent is dead.
 */
export function captureTree(pid: number): (signal: NodeJS.Signals) => void {
  if (process.platform === "win32") return () => void spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
  const targets = [-pid, ...descendantsOf(pid, listProcesses())];
  return (signal) => send(signal, targets);
}

/** For npm, git and `bun install`: @actions/exec, which starts them, gives no pid. Windows leaves them to the runner. */
export function stopOurChildren(): void {
  if (process.platform !== "win32") send("SIGTERM", descendantsOf(process.pid, listProcesses()));
}
