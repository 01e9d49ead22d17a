import { CUT_MARK } from "./clip.ts";
import { escapeRegExp } from "./patterns.ts";

export type Secrets = { add(value: string): void; redact(text: string): string };

const MASK = "***";
const SECRET_NAME =
  /TOKENS?(?![A-Z])|SECRET|PASSWORD|PASSWD|PASSPHRASE|CREDENTIAL|(?:API|ACCESS|PRIVATE)_?KEY|(?:^|_)(?:KEY|PAT|PASS|AUTH)$|_PWD$/i;
const NAMES_A_PLACE = /_(?:FILE|PATH|DIR)$/i;
const URL_PASSWORD = /^[a-z][\w+.-]*:\/\/[^/\s:@]*:([^/\s@]+)@/i;
/** Shorter values of such variables ("true", "test") are ordinary words far more often than secrets. */
const SHORTEST_GUESSED_SECRET = 6;
const SHORTEST_PART = 4;

/** The forms in which a secret turns up in an error message. */
function spellings(secret: string): string[] {
  const lines = secret.split(/[\r\n]+/).map((line) => line.trim());
  const bytes = Buffer.from(secret);
  return [
    secret,
    ...[
      ...lines,
      JSON.stringify(secret).slice(1, -1),
      encodeURIComponent(bytes.toString()),
      bytes.toString("base64").replace(/=+$/, ""),
    ].filter((form) => form.length >= SHORTEST_PART),
  ];
}

export function createSecrets(env: NodeJS.ProcessEnv): Secrets {
  const known = new Set<string>();
  let pattern: RegExp | undefined;

  function add(value: string): void {
    if (!value.trim()) return;
    for (const form of spellings(value.trim())) known.add(form);
    pattern = undefined;
  }

  /** A mask can be registered after the text that holds its value was cut short. */
  function redactEnding(text: string): string {
    for (const secret of known) {
      for (let length = Math.min(secret.length - 1, text.length); length >= SHORTEST_PART; length--) {
        if (text.endsWith(secret.slice(0, length))) return text.slice(0, -length) + MASK;
      }
    }
    return text;
  }

  function redact(text: string): string {
    if (known.size === 0) return text;
    pattern ??= new RegExp(
      [...known]
        .sort((a, b) => b.length - a.length)
        .map(escapeRegExp)
        .join("|"),
      "g",
    );
    const masked = text.replace(pattern, MASK);
    if (!masked.includes(CUT_MARK)) return masked;
    return masked
      .split(CUT_MARK)
      .map((part, index, parts) => (index < parts.length - 1 ? redactEnding(part) : part))
      .join(CUT_MARK);
  }

  for (const [name, value = ""] of Object.entries(env)) {
    const secret = SECRET_NAME.test(name) && !NAMES_A_PLACE.test(name) ? value : URL_PASSWORD.exec(value)?.[1];
    if (secret && secret.trim().length >= SHORTEST_GUESSED_SECRET) add(secret);
  }
  return { add, redact };
}
