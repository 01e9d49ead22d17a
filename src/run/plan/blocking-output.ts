/**
 * On old Bun, the first use of `process.stdout` or `process.stderr` makes the pipe non-blocking, and Bun then drops
 * what does not fit, or aborts. This gets that first use over with, and makes the pipe blocking again.
 *
 * `fcntl` is variadic, and Apple's ARM64 passes such arguments on the stack: repeating the value fills the
 * registers and puts a copy there. musl answers to the name of glibc.
 */
export const BLOCKING_OUTPUT = `try {
  void [process.stdout, process.stderr];
  const { dlopen } = require("bun:ffi");
  const [library, O_NONBLOCK] = process.platform === "darwin" ? ["libSystem.B.dylib", 4] : ["libc.so.6", 2048];
  const libc = dlopen(library, { fcntl: { args: Array(9).fill("i32"), returns: "i32" } });
  const fcntl = (fd, command, value) => libc.symbols.fcntl(fd, command, ...Array(7).fill(value));
  const [F_GETFL, F_SETFL] = [3, 4];
  for (const fd of [1, 2]) {
    const flags = fcntl(fd, F_GETFL, 0);
    if (flags >= 0) fcntl(fd, F_SETFL, flags & ~O_NONBLOCK);
  }
  libc.close();
} catch {}
`;
