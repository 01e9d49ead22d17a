import { delimiter } from "node:path";

/** Windows spells it `Path`, and a copied environment no longer ignores case. */
export function pathVariable(env: NodeJS.ProcessEnv): string {
  return Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
}

export function pathEntries(env: NodeJS.ProcessEnv): string[] {
  return (env[pathVariable(env)] ?? "").split(delimiter).filter(Boolean);
}

export function withFirstOnPath(env: NodeJS.ProcessEnv, directory: string): NodeJS.ProcessEnv {
  const variable = pathVariable(env);
  return { ...env, [variable]: [directory, env[variable]].filter(Boolean).join(delimiter) };
}

export function withoutOnPath(env: NodeJS.ProcessEnv, directory: string): NodeJS.ProcessEnv {
  const variable = pathVariable(env);
  const others = env[variable]?.split(delimiter).filter((entry) => entry.toLowerCase() !== directory.toLowerCase());
  return { ...env, [variable]: others?.join(delimiter) };
}
