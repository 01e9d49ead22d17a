import { lineRatio } from "../report/ratios.ts";
import type { Coverage } from "../report/types.ts";
import { oneLine } from "../support/text/clip.ts";

/** The files that count, with repository paths, a record at a time. */
export function* renderLcov({ files }: Coverage): Generator<string> {
  for (const file of files) {
    const { hit, total } = lineRatio(file);
    const lines = file.lines.map((line, index) => `DA:${line},${file.hits[index]}\n`).join("");
    yield `TN:\nSF:${oneLine(file.path)}\nFNF:${file.functions.total}\nFNH:${file.functions.hit}\n${lines}LF:${total}\nLH:${hit}\nend_of_record\n`;
  }
}
