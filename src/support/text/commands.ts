/** After anything that a runner might trim or overlook: spaces, control characters, invisible characters. */
const COMMAND_START =
  /^([\x00-\x09\x0b\x0c\x0e-\x20\x7f-\xa0\xad\u1680\u180e\u2000-\u200f\u202a-\u202f\u205f-\u206f\u3000\ufeff]*:):/gm;

/** The runner reads `##[name]` anywhere in a line, so even the text of a command of ours needs this. */
export function defuseOldForm(text: string): string {
  return text.replaceAll("##[", "## [");
}

/**
 * Makes text harmless in a runner's log. The runner obeys `::name::` after any leading white space,
 * also after a lone carriage return, and `##[name]` anywhere. The added space is visible on purpose:
 * a zero-width character can be ignored by the runner's string comparison.
 */
export function defuseCommands(text: string): string {
  const withoutOldForm = defuseOldForm(text);
  if (!text.includes("::")) return withoutOldForm;
  return withoutOldForm.replace(COMMAND_START, "$1 :");
}

const ADD_MASK = /^[ \t]*::add-mask::([^\r\n]*)(?:\r?\n|\r)/gim;

/** Takes the `::add-mask::` lines out of whole lines of output, and hands over their values. */
export function takeMasks(block: string, onMask: (value: string) => void): string {
  if (!block.includes("::")) return block;
  return block.replace(ADD_MASK, (_line, value: string) => {
    if (value.trim()) onMask(value.replaceAll("%0D", "\r").replaceAll("%0A", "\n").replaceAll("%25", "%"));
    return "";
  });
}
