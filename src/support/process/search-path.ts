import { delimiter } from "node:path";

/** Windows spells it `Path`, and a copied environment no longer ignores case. */
export function findPathVariable(env: NodeJS.ProcessEnv): string {
  return Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
}

export function listPathEntries(env: NodeJS.ProcessEnv): string[] {
  return (env[findPathVariable(env)] ?? "").split(delimiter).filter(Boolean);
}

export function prependToPath(env: NodeJS.ProcessEnv, directory: string): NodeJS.ProcessEnv {
  const variable = findPathVariable(env);
  return { ...env, [variable]: [directory, env[variable]].filter(Boolean).join(delimiter) };
}

export function removeFromPath(env: NodeJS.ProcessEnv, directory: string): NodeJS.ProcessEnv {
  const variable = findPathVariable(env);
  const others = env[variable]?.split(delimiter).filter((entry) => entry.toLowerCase() !== directory.toLowerCase());
  return { ...env, [variable]: others?.join(delimiter) };
}
