const NOT_SOURCE = /\.d(?:\.\w+)?\.[cm]?ts$|(?:^|\/)(?:node_modules|__tests__|__mocks__)\//i;

export function isCode(path: string): boolean {
  return /\.[cm]?[jt]sx?$/i.test(path);
}

export function isTestFile(path: string): boolean {
  return /[._](?:test|spec)\.[cm]?[jt]sx?$/i.test(path);
}

/** Code that a test could cover: not a test, a declaration file or a dependency. */
export function isSource(path: string): boolean {
  return isCode(path) && !NOT_SOURCE.test(path) && !isTestFile(path);
}
