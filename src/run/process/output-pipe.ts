// Creates the pipe that carries the output of a child process. stdout and stderr share one pipe, so that what a test
// prints arrives in order, just before the test's result.
//
// On Linux the pipe is a FIFO, because a test cannot open /dev/stderr there if it is a socket. On macOS the pipe is a
// socket, which a test can open there. A FIFO would not work on macOS: it holds 8 KiB and notifies kqueue only when a
// whole write has finished, so a larger write would wait for ever.

import { once } from "node:events";
import { closeSync, constants, openSync, readSync } from "node:fs";
import { createServer, Socket } from "node:net";
import { basename, join } from "node:path";
import { isFile, withTemporaryFolder } from "../../support/files.ts";
import { runTool } from "../../support/tools.ts";

export type OutputPipe = {
  /** `startProcess` opens the write end of the pipe at this address. */
  address: string;
  /** Passes to `onData` whatever can be read without waiting. Returns true if every writer has closed the pipe. */
  drain(onData: (bytes: Buffer) => void): boolean;
  /** Tells the pipe that no more writers will open it. */
  release(): void;
};

/** Receives the read end of a pipe, at the latest when the write end has been opened. */
type OnReader = (reader: Socket) => void;

export type Pipes = { areFifos: boolean; open(onReader: OnReader): Promise<OutputPipe> };

const CHUNK_BYTES = 64 * 1024;
/** Together, this many chunks are more than a pipe can hold. */
const MAX_DRAINED_CHUNKS = 32;
/**
 * A socket's path is limited to 104 bytes on macOS and 108 on Linux. This limit on the parent folder leaves enough
 * bytes for a subfolder and the socket's name.
 */
const MAX_SOCKET_PARENT_BYTES = 70;

/** Calls `work` with a new temporary folder whose path is short enough to contain a socket. */
export function withSocketFolder<T>(
  preferredParent: string,
  prefix: string,
  work: (folder: string) => Promise<T>,
): Promise<T> {
  const isTooLong = process.platform !== "win32" && Buffer.byteLength(preferredParent) > MAX_SOCKET_PARENT_BYTES;
  return withTemporaryFolder(isTooLong ? "/tmp" : preferredParent, prefix, work);
}

/** Returns an address for a server that only this machine can reach: a socket's path, or a named pipe on Windows. */
export function getLocalAddress(folder: string, name: string): string {
  if (process.platform !== "win32") return join(folder, name);
  return `\\\\.\\pipe\\${basename(folder)}-${process.pid}-${name}`;
}

function drainFifo(readEnd: number, onData: (bytes: Buffer) => void): boolean {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let chunks = 0; chunks < MAX_DRAINED_CHUNKS; chunks++) {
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

async function openServer(address: string, onReader: OnReader): Promise<OutputPipe> {
  const server = createServer(onReader).listen(address);
  server.once("connection", () => server.close());
  await once(server, "listening");
  return { address, drain: () => false, release: () => server.close() };
}

function openFifo(fifo: string, onReader: OnReader): OutputPipe {
  const readEnd = openSync(fifo, constants.O_RDONLY | constants.O_NONBLOCK);
  // Keep a write end open. Otherwise the reader would see the end of the stream before the child has opened the FIFO.
  const writeEnd = openSync(fifo, constants.O_WRONLY);
  const reader = new Socket({ fd: readEnd, readable: true, writable: false });
  onReader(reader);
  return {
    address: fifo,
    drain: (onData) => !reader.destroyed && reader.readableLength === 0 && drainFifo(readEnd, onData),
    release: () => closeSync(writeEnd),
  };
}

/**
 * Prepares to open pipes in `folder`, which must come from `withSocketFolder`. Node cannot create a FIFO, so this runs
 * the `mkfifo` program, and asks it for `batchSize` FIFOs at a time.
 */
export async function createPipes(folder: string, batchSize: number): Promise<Pipes> {
  let addressCount = 0;
  const createAddress = (): string => getLocalAddress(folder, `out-${addressCount++}`);
  const unusedFifos: string[] = [];
  async function createFifos(): Promise<boolean> {
    const paths = Array.from({ length: batchSize }, createAddress);
    const program = ["/usr/bin/mkfifo", "/bin/mkfifo"].find(isFile) ?? "mkfifo";
    return (await runTool(program, paths, undefined, {})).ok && unusedFifos.push(...paths) > 0;
  }
  const areFifos = process.platform === "linux" && (await createFifos());
  return {
    areFifos,
    async open(onReader: OnReader): Promise<OutputPipe> {
      if (!areFifos) return openServer(createAddress(), onReader);
      while (unusedFifos.length === 0) if (!(await createFifos())) throw new Error(`mkfifo failed in ${folder}`);
      return openFifo(unusedFifos.pop() ?? "", onReader);
    },
  };
}
