import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

type Process = { pid: number; parent: number };

function listProcesses(): Process[] {
  if (process.platform !== "linux") {
    const table = spawnSync("ps", ["-A", "-o", "pid=,ppid="], { encoding: "utf8", timeout: 1000 }).stdout ?? "";
    return [...table.matchAll(/(\d+) +(\d+)/g)].map(([, pid, parent]) => ({
      pid: Number(pid),
      parent: Number(parent),
    }));
  }
  // Containers often have no ps.
  return readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => {
      try {
        const stat = readFileSync(`/proc/${name}/stat`, "utf8");
        return [{ pid: Number(name), parent: Number(stat.slice(stat.lastIndexOf(")")).split(" ")[2]) }];
      } catch {
        return [];
      }
    });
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
