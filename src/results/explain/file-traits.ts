import type { Run } from "../../report/types.ts";
import { createSources } from "../../support/source/sources.ts";

/** A title that holds the sign which joins titles in a name, or an empty one, which names leave out. */
const ODD_TITLE = /\(\s*(?:"[^"\n]*|'[^'\n]*|`[^`]*) > |\bdescribe[.\w]*\(\s*(?:""|''|``)/;

/** Notes what only the source of a failing file shows: whether its tests overlap, and how their titles are joined. */
export function addSourceFlags({ files }: Pick<Run, "files">, root: string, allOverlap: boolean): void {
  const { getText } = createSources(root);
  for (const file of files) {
    if (!file.tests.some(({ failure, retried }) => failure || retried)) continue;
    const source = getText(file.path);
    if (ODD_TITLE.test(source)) file.oddTitles = true;
    if (!allOverlap && !/\.concurrent/.test(source)) continue;
    for (const { failure } of file.tests) if (failure?.output) failure.outputIsShared = true;
  }
}
