import { readFileSync } from "node:fs";
import { isNonGlibcLinuxSync } from "detect-libc";
import { Problem } from "../../support/problem.ts";
import { runTool } from "../../support/process/tools.ts";

export type Machine = { platform: string; arch: string; musl: boolean; avx2: boolean };

/** Where that cannot be asked, a build that does not start is followed by the baseline build. */
async function hasAvx2(): Promise<boolean> {
  if (process.platform === "linux") return /\bavx2\b/.test(readFileSync("/proc/cpuinfo", "utf8"));
  if (process.platform !== "darwin") return true;
  const { ok, stdout } = await runTool("sysctl", ["-n", "hw.optional.avx2_0"], undefined, process.env);
  return !ok || stdout.includes("1");
}

export async function detectMachine(): Promise<Machine> {
  const { platform, arch } = process;
  const avx2 = arch !== "x64" || (await hasAvx2().catch(() => true));
  return { platform, arch, musl: isNonGlibcLinuxSync(), avx2 };
}

const SYSTEMS: Record<string, string> = { linux: "linux", darwin: "darwin", win32: "windows" };

/** The builds to try, best first, named as in `@oven/bun-<build>` and `bun-<build>.zip`. */
export function listBuilds({ platform, arch, musl, avx2 }: Machine): [string, ...string[]] {
  const system = SYSTEMS[platform];
  if (!system || (arch !== "x64" && arch !== "arm64")) {
    throw new Problem(`Bun cannot be installed on ${platform} ${arch}.`, "Put a Bun on `PATH` in an earlier step.");
  }
  const libc = musl ? "-musl" : "";
  if (arch === "arm64") {
    // Before 1.3.10 there is no native build for Windows on ARM, which emulates x64.
    return system === "windows" ? ["windows-aarch64", "windows-x64-baseline"] : [`${system}-aarch64${libc}`];
  }
  const plain = `${system}-x64${libc}`;
  // Not every release has a baseline build, so the plain one is tried without AVX2 too.
  return avx2 ? [plain, `${plain}-baseline`] : [`${plain}-baseline`, plain];
}
