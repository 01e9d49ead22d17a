// The limits on the size of what the action reads and of what it sends to GitHub.

const KIB = 1024;
const MIB = 1024 * KIB;

/**
 * These limit what the action reads. Each limit is far above what real projects need, and docs/limits.md says what
 * happens when it is exceeded.
 */
export const READ_LIMITS = {
  logLineCharacters: MIB,
  messageCharacters: 16 * KIB,
  messageLineCharacters: 2000,
  /** Once the messages of a run have this many characters in total, later messages are kept short. */
  allMessagesCharacters: 16 * MIB,
  shortMessageCharacters: 512,
  nameCharacters: 2000,
  stackFrames: 20,
  excerptCharacters: 200,
  testsPerRun: 1_000_000,
  typeErrors: 10_000,
  describeDepth: 1000,
  /** A record is one test case of the JUnit report, or one file of the lcov report. */
  recordCharacters: 32 * MIB,
  bunReportBytes: 512 * MIB,
  reportJsonBytes: 128 * MIB,
  reportJsonObjects: 3_000_000,
  reportJsonDepth: 64,
  historyRecordBytes: 32 * MIB,
  textFileBytes: 8 * MIB,
} as const;

/** GitHub sets these limits. */
export const GITHUB_LIMITS = {
  summaryBytes: MIB,
  commentBytes: 65_536,
  checkSummaryBytes: 65_535,
  annotationsPerLevel: 10,
  annotationsPerRequest: 50,
  annotationCharacters: 4096,
  titleCharacters: 255,
  listedFiles: 3000,
} as const;

export const MAX_CHECK_RUN_ANNOTATIONS = 1000;

export function formatMebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}
