import { stringify } from "yaml";
import { INPUT_GROUPS, INPUT_LIST, type Input, OUTPUTS } from "../src/options/inputs.ts";

const MADE_FROM = "Made from src/options/inputs.ts by `npm run bundle`.";

function defaultOf(input: Input): string | undefined {
  return input.expression ? `\${{ ${input.expression} }}` : input.default;
}

export function actionYml(): string {
  const action = {
    name: "Bun Test Action",
    description:
      "Install Bun, run bun test, and get annotations, a job summary, coverage gates and a verdict you can require.",
    branding: { icon: "check-circle", color: "orange" },
    inputs: Object.fromEntries(
      INPUT_LIST.map(([name, input]) => [name, { description: input.description, default: defaultOf(input) }]),
    ),
    outputs: Object.fromEntries(Object.entries(OUTPUTS).map(([name, description]) => [name, { description }])),
    runs: { using: "node24", main: "dist/action.js" },
  };
  return `# ${MADE_FROM}\n${stringify(action, { lineWidth: 0 })}`;
}

function groupSection([title, inputs]: [string, Record<string, Input>]): string {
  const rows = Object.entries(inputs).map(([name, input]) => {
    const value = defaultOf(input);
    return `| \`${name}\` | ${input.description}${value ? ` Default: \`${value}\`.` : ""} |`;
  });
  return `## ${title}\n\n| Input | Meaning |\n| --- | --- |\n${rows.join("\n")}`;
}

export function inputsPage(): string {
  const outputs = Object.entries(OUTPUTS).map(([name, description]) => `| \`${name}\` | ${description} |`);
  return `<!-- ${MADE_FROM} -->
# Inputs and outputs

No input is required. All are checked before any work starts.

\`\`\`yaml
- uses: OWNER/bun-test-action@v1
  with:
    command: bun run test
    coverage-threshold: 80
\`\`\`

${Object.entries(INPUT_GROUPS).map(groupSection).join("\n\n")}

## How values are read

- An empty value means the default. Booleans take any letter case.
- Lists take one entry per line.
- In lists and in \`args\`, a \`#\` at the start of a word begins a comment, as in a shell. Put quotes around a path such as \`"#generated/**"\`.
- Paths are relative to the workspace, unless said otherwise. \`\\\` counts as \`/\`.
- A threshold is \`80\`, \`80%\`, \`80.5\` or \`80,5\`. A bare number up to 1 is a fraction, as in bunfig.toml, so \`1\` is 100%.
  \`max-coverage-drop\` is always in points.

## Outputs

They are set on failure too.

| Output | Meaning |
| --- | --- |
${outputs.join("\n")}
`;
}
