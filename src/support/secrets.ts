// Collects the values that are known or likely to be secrets, and masks them in text.

import { inlineCode } from "./format.ts";
import { escapeRegExp, TRUNCATION_MARK } from "./text.ts";

export type Secrets = {
  add(value: string): void;
  /** Adds the secrets that are in the environment variables of a process. */
  addEnvironment(env: NodeJS.ProcessEnv): void;
  /**
   * Adds the secrets that are in the `NAME=value` assignments and the URLs of a shell script. The script can be printed
   * before those values are in the environment of any test.
   */
  addScript(script: string): void;
  redact(text: string): string;
};

type Variable = [name: string, value: string | undefined];

export const MASK = "***";
const SECRET_NAME =
  /TOKENS?(?![A-Z])|SECRET|PASSWORD|PASSWD|PASSPHRASE|CREDENTIAL|(?:API|ACCESS|PRIVATE)_?KEY|(?:^|_)(?:KEY|PAT|PASS|AUTH)$|_PWD$/i;
const PATH_NAME = /_(?:FILE|PATH|DIR)$/i;
const PASSWORD_NAME = /PASS|PWD/i;
const USER_NAME = /USER(?:_?NAME)?$/i;
/** Database drivers accept an unescaped `@` in the password. The URL can follow other text, such as `jdbc:`. */
const URL_WITH_PASSWORD = /(?<![\w+.-])([a-z][\w+.-]*):\/\/([^/\s:@]*):([^/\s@]+(?:@[^/\s@?,]+)*)@/gi;
const PASSWORD_PARAMETER = /(?<=[?&;]password=)[^&;\s"']+/gi;
/** In a script, a reference such as `$PASSWORD` stands for a password, but is not a secret itself. */
const VARIABLE_REFERENCE = /\$\{?\w+\}?/g;
/** Matches a variable that is set to a literal value. A value with `$` or a backtick is computed by the shell. */
const ASSIGNMENT = /(?<![\w$.-])(\w+)=(?:'([^'\n]*)'|"([^"$`\n]*)"|([^\s;&|()<>'"$`]+)(?![^\s;&|)'"]))/g;
/** A shorter value, such as "true" or "test", is an ordinary word far more often than it is a secret. */
const MIN_GUESSED_SECRET_LENGTH = 6;
const MIN_PART_LENGTH = 4;

/** Lists the forms in which a secret can appear in an error message. */
function listSecretForms(secret: string): string[] {
  const lines = secret.split(/[\r\n]+/).map((line) => line.trim());
  const bytes = Buffer.from(secret);
  return [
    secret,
    ...[
      ...lines,
      JSON.stringify(secret).slice(1, -1),
      // The action's own messages replace the backticks in the text that they quote.
      inlineCode(secret).slice(1, -1),
      encodeURIComponent(bytes.toString()),
      bytes.toString("base64").replace(/=+$/, ""),
    ].filter((form) => form.length >= MIN_PART_LENGTH),
  ];
}

/** A database driver decodes the password of its URL, and may print it in that form. */
function decodeIfPossible(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function createSecrets(env: NodeJS.ProcessEnv): Secrets {
  const known = new Set<string>();
  /**
   * Default passwords protect nothing, and masking them would hide ordinary words such as "postgres". The entries are
   * in lower case.
   */
  const defaultPasswords = new Set(["password"]);
  let pattern: RegExp | undefined;

  function add(value: string): void {
    if (!value.trim()) return;
    const sizeBefore = known.size;
    for (const form of listSecretForms(value.trim())) known.add(form);
    if (known.size > sizeBefore) pattern = undefined;
  }

  function addVariables(variables: Variable[]): void {
    const passwords: string[] = [];
    const otherSecrets: string[] = [];
    for (const [name, value = ""] of variables) {
      for (const [, scheme = "", user = "", password = ""] of value.matchAll(URL_WITH_PASSWORD)) {
        const lowerCase = password.toLowerCase();
        if (lowerCase === scheme.toLowerCase() || lowerCase === user.toLowerCase()) defaultPasswords.add(lowerCase);
        passwords.push(password, decodeIfPossible(password));
      }
      for (const password of value.match(PASSWORD_PARAMETER) ?? [])
        passwords.push(password, decodeIfPossible(password));
      // Some services take a token as the user name, so only a plain word counts as a default password.
      if (USER_NAME.test(name) && /^[a-z]+$/.test(value)) defaultPasswords.add(value);
      // A token stays a secret even if some URL has it as both its user and its password.
      const mayBeDefault = PASSWORD_NAME.test(name) || value.toLowerCase() === "password";
      if (SECRET_NAME.test(name) && !PATH_NAME.test(name)) (mayBeDefault ? passwords : otherSecrets).push(value);
    }
    for (const secret of [
      ...otherSecrets,
      ...passwords.filter((password) => !defaultPasswords.has(password.toLowerCase())),
    ])
      if (secret.trim().length >= MIN_GUESSED_SECRET_LENGTH) add(secret);
  }

  function addEnvironment(variables: NodeJS.ProcessEnv): void {
    addVariables(Object.entries(variables));
  }

  function addScript(script: string): void {
    const matches = [...script.matchAll(ASSIGNMENT)];
    const assigned = matches.map(([, name = "", ...forms]): Variable => [name, forms.find(Boolean)]);
    // A URL with a password can also be an argument.
    addVariables([...assigned, ["", script.replace(VARIABLE_REFERENCE, " ")]]);
  }

  /**
   * Masks the start of a secret at the end of `text`. A secret can be added after text that contains it was truncated.
   */
  function redactTruncatedSecret(text: string): string {
    for (const secret of known) {
      for (let length = Math.min(secret.length - 1, text.length); length >= MIN_PART_LENGTH; length--) {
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
    if (!masked.includes(TRUNCATION_MARK)) return masked;
    return masked
      .split(TRUNCATION_MARK)
      .map((part, index, parts) => (index < parts.length - 1 ? redactTruncatedSecret(part) : part))
      .join(TRUNCATION_MARK);
  }

  addEnvironment(env);
  return { add, addEnvironment, addScript, redact };
}
