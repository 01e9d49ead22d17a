// One pipe for both of a child's streams, so that what a test prints arrives in order, just before its result.
// On Linux it is a FIFO, because a test cannot open a socket as /dev/stderr there. On macOS it is a socket: that can be
// opened, while a FIFO holds 8 KiB and tells kqueue of a write only when all of it is in, so a larger one waits for ever.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, mkdtempSync, openSync, readSync, rmSync } from "node:fs";
import { connect, createServer, Socket } from "node:net";
import { basename, join } from "node:path";

export type OutputPipe = {
  /** For `stdio`. */
  writeEnd: number | Socket;
  reader: Socket;
  /** Gives up our copy of the write end, once the child has its own. */
  release(): void;
  /** Hands over what can be read at once, and says whether every writer has gone. */
  drain(onData: (bytes: Buffer) => void): boolean;
};

const CHUNK_BYTES = 64 * 1024;
/** More than a pipe can hold. */
const MOST_DRAINED_CHUNKS = 32;
/** A socket's path holds 104 bytes on macOS and 108 on Linux. This leaves room for a folder and a name. */
const LONGEST_SOCKET_PARENT = 70;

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

function openFifo(path: string): OutputPipe | undefined {
  const env = { PATH: `/usr/bin:/bin:${process.env.PATH}` };
  if (spawnSync("mkfifo", [path], { env, stdio: "ignore" }).status !== 0) return undefined;
  const readEnd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const writeEnd = openSync(path, constants.O_WRONLY);
  const reader = new Socket({ fd: readEnd, readable: true, writable: false });
  return {
    writeEnd,
    reader,
    release: () => closeSync(writeEnd),
    drain: (onData) => !reader.destroyed && reader.readableLength === 0 && drainFifo(readEnd, onData),
  };
}

/** Where to make the folder for a `localAddress`. */
export function socketParent(wanted: string): string {
  return process.platform !== "win32" && Buffer.byteLength(wanted) > LONGEST_SOCKET_PARENT ? "/tmp" : wanted;
}

/** Where a server that only this machine can reach may listen, given a new folder. */
export function localAddress(folder: string): string {
  return process.platform === "win32" ? `\\\\.\\pipe\\${basename(folder)}-${process.pid}` : join(folder, "socket");
}

/** On Windows this is a real pipe. Elsewhere it is a socket, which `spawn` makes blocking for the child. */
async function openThroughServer(folder: string): Promise<OutputPipe> {
  const isWindows = process.platform === "win32";
  const address = localAddress(folder);
  const server = createServer().listen(address);
  await once(server, "listening");
  const accepted = once(server, "connection");
  // Opened as a file, the handle is synchronous, which is what programs on Windows expect of their output.
  const writeEnd = isWindows ? openSync(address, "r+") : connect(address);
  const [[reader]] = await Promise.all([accepted, typeof writeEnd === "number" || once(writeEnd, "connect")]);
  server.close();
  return {
    writeEnd,
    reader,
    release: () => (typeof writeEnd === "number" ? closeSync(writeEnd) : void writeEnd.destroy()),
    drain: () => false,
  };
}

export async function openOutputPipe(temporaryDirectory: string): Promise<OutputPipe> {
  const folder = mkdtempSync(join(socketParent(temporaryDirectory), "bun-out-"));
  try {
    const fifo = process.platform === "linux" ? openFifo(join(folder, "fifo")) : undefined;
    return fifo ?? (await openThroughServer(folder));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
