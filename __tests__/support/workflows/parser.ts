// Validates workflows and actions with GitHub's own parser.
import { registerHooks } from "node:module";

// The parser is published for bundlers, so it imports JSON without the import attribute that Node requires.
registerHooks({
  resolve(specifier, context, next) {
    const resolved = next(specifier, context);
    return resolved.url.endsWith(".min.json") ? { ...resolved, importAttributes: { type: "json" } } : resolved;
  },
});
const { convertWorkflowTemplate, NoOperationTraceWriter, parseWorkflow } = await import("@actions/workflow-parser");
const { convertActionTemplate, parseAction } = await import("@actions/workflow-parser/actions/index");

async function listErrors(parse, convert, content) {
  const { context, value } = parse({ name: "file.yml", content }, new NoOperationTraceWriter());
  if (value) await convert(context, value);
  return context.errors.getErrors().map(({ message }) => message);
}

export const validateWorkflow = (text) => listErrors(parseWorkflow, convertWorkflowTemplate, text);
export const validateAction = (text) => listErrors(parseAction, convertActionTemplate, text);
