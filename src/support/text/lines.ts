import { READ_LIMITS } from "../limits.ts";

export type LineBuffer = { write(chunk: string): void; end(): void };

/**
 * Regroups a stream into blocks of whole lines, each block ending in a line feed.
 * An endless line is broken at fixed offsets, so the lines never depend on how the stream was chunked.
 */
export function createLineBuffer(
  onBlock: (block: string) => void,
  longest: number = READ_LIMITS.logLineCharacters,
): LineBuffer {
  let rest = "";
  return {
    write(chunk: string): void {
      let text = chunk;
      if (rest.length + text.length > longest) [rest, text] = ["", rest + text];
      while (text.length > longest) {
        const end = text.lastIndexOf("\n", longest) + 1;
        const splitsCharacter = /[\udc00-\udfff]/.test(text.charAt(longest));
        const taken = end || longest - Number(splitsCharacter);
        onBlock(text.slice(0, taken) + (end ? "" : "\n"));
        text = text.slice(taken);
      }
      const end = text.lastIndexOf("\n") + 1;
      if (end > 0) onBlock(rest + text.slice(0, end));
      rest = end > 0 ? text.slice(end) : rest + text;
    },
    end(): void {
      if (rest) onBlock(`${rest}\n`);
      rest = "";
    },
  };
}

export function splitLines(block: string): string[] {
  return block.slice(0, -1).split("\n");
}
