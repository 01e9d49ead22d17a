/**
 * Makes text harmless in a runner's log. The runner obeys `::name::` after any leading white space,
 * also after a lone carriage return, and `##[name]` anywhere. The added space is visible on purpose:
 * a zero-width character can be ignored by the runner's string comparison.
 */
export function defuseCommands(text: string): string {
  const withoutOldForm = text.includes("##[") ? text.replaceAll("##[", "## [") : text;
  if (!text.includes("::")) return withoutOldForm;
  return withoutOldForm.replace(/^((?:(?![\n\r\u2028\u2029])[\p{Z}\p{Cc}\p{Cf}])*:):/gmu, "$1 :");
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
