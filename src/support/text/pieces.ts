import { closeSync, openSync, readSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { assertFileSize } from "../files.ts";
import { formatMebibytes, READ_LIMITS } from "../limits.ts";

const CHUNK_BYTES = 64 * 1024;
/** Long enough to hold a mark that straddles two chunks. */
const OVERLAP = 32;

function* readChunks(path: string): Generator<string> {
  const file = openSync(path, "r");
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const decoder = new StringDecoder();
  try {
    for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer))
      yield decoder.write(buffer.subarray(0, size));
  } finally {
    closeSync(file);
  }
}

/** Reads a report of Bun's in pieces of whole records. `endOfRecords` says where the last whole one ends. */
export function* readInChunks(path: string, endOfRecords: (text: string) => number): Generator<string> {
  assertFileSize(path, READ_LIMITS.bunReportBytes);
  let rest = "";
  let tail = "";
  for (const chunk of readChunks(path)) {
    const end = endOfRecords(tail + chunk) - tail.length;
    if (end > 0) yield rest + chunk.slice(0, end);
    rest = end > 0 ? chunk.slice(end) : rest + chunk;
    tail = (end > 0 ? rest : tail + chunk).slice(-OVERLAP);
    if (rest.length > READ_LIMITS.recordCharacters) {
      throw new Error(
        `one of its records is larger than the limit of ${formatMebibytes(READ_LIMITS.recordCharacters)}`,
      );
    }
  }
  if (rest) yield rest;
}
