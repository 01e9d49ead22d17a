// What `bun test --check` prints in place of running the tests.

import { READ_LIMITS } from "../../support/limits.ts";
import { copyString, toPrintable, truncate } from "../../support/text/clip.ts";
import { cleanFrame, type PrintedError } from "../error-text.ts";

const TYPE_ERROR = /^(\S.{0,1000}?)\((\d{1,9}),(\d{1,9})\): (error TS\d+: .*)/;

export type TypeErrorReader = { errors: PrintedError[]; line(text: string): void };

/** An error's place becomes its one frame, and the indented lines after it are part of it. */
export function createTypeErrorReader(): TypeErrorReader {
  const errors: PrintedError[] = [];
  let open: PrintedError | undefined;
  const kept = (text: string): string => copyString(truncate(toPrintable(text), READ_LIMITS.messageLineCharacters));
  return {
    errors,
    line(text: string): void {
      const [, path, line, column, message] = TYPE_ERROR.exec(text) ?? [];
      if (message && errors.length < READ_LIMITS.typeErrors) {
        open = { message: kept(message), stack: [cleanFrame(`at ${path}:${line}:${column}`)] };
        errors.push(open);
      } else if (open && text.startsWith("  ")) open.message = kept(`${open.message}\n${text}`);
      else open = undefined;
    },
  };
}
