import type { UnhandledError } from "../../report/types.ts";
import { uniqueBy } from "../../support/collections.ts";
import { followImports, type Sources } from "../../support/source/sources.ts";

const UNKNOWN =
  "This file failed to load, and Bun printed no error for it, as it does when an import has already failed for an earlier file.";

/**
 * Bun prints a shared file's syntax error for the first test file only, and later at most how many there were.
 * The others get a copy, if it can be told whose.
 */
export async function fillBlankErrors(errors: UnhandledError[], sources: Sources): Promise<void> {
  const isBlank = ({ message }: UnhandledError): boolean =>
    /^(?:\s*|(?:AggregateError|error): \d+ errors building ".*")$/.test(message);
  const shared = errors.filter((error) => !isBlank(error) && error.failedToLoad && error.location?.path !== error.file);
  const distinct = uniqueBy(shared, ({ location, message }) => `${location?.path}\n${message}`);
  for (const error of errors.filter(isBlank)) {
    const imported = distinct.length > 1 ? await followImports([error.file], sources) : undefined;
    const [original] =
      imported?.flatMap((path) => distinct.filter(({ location }) => location?.path === path)) ?? distinct;
    if (!original && error.message.trim()) continue;
    const { message = UNKNOWN, stack = [], location = error.location, excerpt } = original ?? {};
    Object.assign(error, structuredClone({ message, stack, location, excerpt }));
  }
}
