// One pipe for both of a child's streams, so that what a test prints arrives in order, just before its result.
// On Linux it is a FIFO, because a test cannot open a socket as /dev/stderr there. On macOS it is a socket: that can be
// opened, while a FIFO holds 8 KiB and tells kqueue of a write only when all of it is in, so a larger one waits for ever.

import { once } from "node:events";
import { closeSync, constants, openSync, readSync } from "node:fs";
import { createServer, Socket } from "node:net";
import { basename, join } from "node:path";
import { isFile } from "../../support/files.ts";
import { runTool } from "../../support/process/tools.ts";

export type OutputPipe = {
  /** Where `startProcess` opens the other end. */
  address: string;
  /** Hands over what can be read at once, and says whether every writer has gone. */
  drain(onData: (bytes: Buffer) => void): boolean;
  /** No further writer is to come. */
  release(): void;
};

const CHUNK_BYTES = 64 * 1024;
/** More than a pipe can hold. */
const MOST_DRAINED_CHUNKS = 32;
/** A socket's path holds 104 bytes on macOS and 108 on Linux. This leaves room for a folder and a name. */
const LONGEST_SOCKET_PARENT = 70;

/** Where to make the folder for a `localAddress`. */
export function socketParent(wanted: string): string {
  return process.platform !== "win32" && Buffer.byteLength(wanted) > LONGEST_SOCKET_PARENT ? "/tmp" : wanted;
}

/** Where a server that only this machine can reach may listen, given a new folder. */
export function localAddress(folder: string): string {
  return process.platform === "win32" ? `\\\\.\\pipe\\${basename(folder)}-${process.pid}` : join(folder, "socket");
}

export async function makeFifo(path: string): Promise<boolean> {
  const program = ["/usr/bin/mkfifo", "/bin/mkfifo"].find(isFile) ?? "mkfifo";
  return process.platform === "linux" && (await runTool(program, [path], undefined, {})).ok;
}

function drainFifo(readEnd: number, onData: (bytes: Buffer) => void): boolean {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let chunks = 0; chunks < MOST_DRAINED_CHUNKS; chunks++) {
    let size: number;
    try {
      size = readSync(readEnd, buffer);
    } catch {
      return false;
    }
    if (size === 0) return true;
    onData(buffer.subarray(0, size));
  }
  return false;
}

/** `folder` is a new one under `socketParent`. `onReader` gets our end, at the latest once the other has been opened. */
export async function openOutputPipe(folder: string, onReader: (reader: Socket) => void): Promise<OutputPipe> {
  const fifo = join(folder, "fifo");
  if (!(await makeFifo(fifo))) {
    const address = localAddress(folder);
    const server = createServer(onReader).listen(address);
    await once(server, "listening");
    return { address, drain: () => false, release: () => server.close() };
  }
  const readEnd = openSync(fifo, constants.O_RDONLY | constants.O_NONBLOCK);
  // Without a writer, the reader would meet the end before the child has opened it.
  const writeEnd = openSync(fifo, constants.O_WRONLY);
  const reader = new Socket({ fd: readEnd, readable: true, writable: false });
  onReader(reader);
  return {
    address: fifo,
    drain: (onData) => !reader.destroyed && reader.readableLength === 0 && drainFifo(readEnd, onData),
    release: () => closeSync(writeEnd),
  };
}
