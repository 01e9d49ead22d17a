/** After anything that a runner might trim or overlook: spaces, control characters, invisible characters. */
const COMMAND_START =
  /^([\x00-\x09\x0b\x0c\x0e-\x20\x7f-\xa0\xad\u1680\u180e\u2000-\u200f\u202a-\u202f\u205f-\u206f\u3000\ufeff]*:):/gm;

/** The runner reads `##[name]` anywhere in a line, so even the text of a command of ours needs this. */
export function escapeLegacyCommands(text: string): string {
  return text.replaceAll("##[", "## [");
}

/**
 * Makes text harmless in a runner's log. The runner obeys `::name::` after any leading white space,
 * also after a lone carriage return, and `##[name]` anywhere. The added space is visible on purpose:
 * a zero-width character can be ignored by the runner's string comparison.
 */
export function escapeWorkflowCommands(text: string): string {
  const withoutOldForm = escapeLegacyCommands(text);
  if (!text.includes("::")) return withoutOldForm;
  return withoutOldForm.replace(COMMAND_START, "$1 :");
}

// Both forms may have properties after the name, which the runner ignores.
const ADD_MASK = /^(?:[^\S\r\n]|\x85)*::add-mask(?: [^\r\n]*?)?::([^\r\n]*)(?:\r?\n|\r)/gim;
const OLD_ADD_MASK = /##\[add-mask(?: [^\]\r\n]*)?\]([^\r\n]*)/gi;

/**
 * Takes the `::add-mask::` and `##[add-mask]` commands out of whole lines of output, and hands over their values.
 * The second form can follow other text on its line, and that text stays.
 */
export function extractMasks(block: string, onMask: (value: string, escaped: string) => void): string {
  const take = (text: string, command: RegExp, escapes: RegExp): string =>
    text.replace(command, (_match, escaped: string) => {
      if (escaped.trim()) onMask(escaped.replace(escapes, decodeURIComponent), escaped);
      return "";
    });
  const rest = block.includes("::") ? take(block, ADD_MASK, /%(?:0D|0A|25)/g) : block;
  return rest.includes("##[") ? take(rest, OLD_ADD_MASK, /%(?:0D|0A|25|3B|5D)/g) : rest;
}
