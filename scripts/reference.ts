// Generates the text of action.yml and docs/inputs.md from the table of inputs.
import { stringify } from "yaml";
import { INPUT_GROUPS, INPUT_LIST, type Input, OUTPUTS } from "../src/options/inputs.ts";

const GENERATED_NOTICE = "Made from src/options/inputs.ts by `npm run bundle`.";

function getDefault(input: Input): string | undefined {
  return input.expression ? `\${{ ${input.expression} }}` : input.default;
}

export function renderActionYml(): string {
  const action = {
    name: "Bun Test Action",
    description:
      "Install Bun, run bun test, and get annotations, a job summary, coverage gates and a verdict you can require.",
    branding: { icon: "check-circle", color: "orange" },
    inputs: Object.fromEntries(
      INPUT_LIST.map(([name, input]) => [name, { description: input.description, default: getDefault(input) }]),
    ),
    outputs: Object.fromEntries(Object.entries(OUTPUTS).map(([name, description]) => [name, { description }])),
    runs: { using: "node24", main: "dist/action.js" },
  };
  return `# ${GENERATED_NOTICE}\n${stringify(action, { lineWidth: 0 })}`;
}

function renderGroupSection([title, inputs]: [string, Record<string, Input>]): string {
  const rows = Object.entries(inputs).map(([name, input]) => {
    const value = getDefault(input);
    return `| \`${name}\` | ${input.description}${value ? ` Default: \`${value}\`.` : ""} |`;
  });
  return `## ${title}\n\n| Input | Meaning |\n| --- | --- |\n${rows.join("\n")}`;
}

export function renderInputsPage(): string {
  const outputs = Object.entries(OUTPUTS).map(([name, description]) => `| \`${name}\` | ${description} |`);
  return `<!-- ${GENERATED_NOTICE} -->
# Inputs and outputs

Every input is optional. The action checks all of them before it installs or runs anything.

\`\`\`yaml
- uses: OWNER/bun-test-action@v1
  with:
    command: bun run test
    coverage-threshold: 80
\`\`\`

${Object.entries(INPUT_GROUPS).map(renderGroupSection).join("\n\n")}

## How values are read

- An empty value means the default. \`true\` and \`false\` can be in any letter case.
- A list has one entry on each line.
- In lists and in \`args\`, a \`#\` at the start of a word begins a comment, as in a shell. Put quotes around a path such as \`"#generated/**"\`.
- Paths are relative to the workspace, unless the input's description says otherwise. A backslash counts as \`/\`.
- You can write a threshold as \`80\`, \`80%\`, \`80.5\` or \`80,5\`. A number up to 1 without \`%\` is a fraction, as in bunfig.toml, so \`1\` means 100%.
  \`max-coverage-drop\` is always in percentage points.

## Outputs

The outputs are also set when the step fails.

| Output | Meaning |
| --- | --- |
${outputs.join("\n")}
`;
}
