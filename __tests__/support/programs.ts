import { existsSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { scratch } from "./project.ts";

/** A PATH with these programs and no others. */
export function pathWith(...programs) {
  const folder = scratch();
  for (const name of programs)
    symlinkSync(
      process.env.PATH.split(delimiter)
        .map((entry) => join(entry, name))
        .find(existsSync),
      join(folder, name),
    );
  return folder;
}

/** The machine's own npm, with its settings for the registry. */
export function withNpm(cache) {
  const settings = Object.entries(process.env).filter(([name]) =>
    /^(?:npm_config_(?:registry|userconfig|cache)|HOME|NODE_EXTRA_CA_CERTS|SSL_CERT_\w+|\w+_proxy)$/i.test(name),
  );
  return { ...Object.fromEntries(settings), PATH: pathWith("npm", "node"), RUNNER_TOOL_CACHE: cache };
}
