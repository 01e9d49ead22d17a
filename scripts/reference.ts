import { stringify } from "yaml";
import { INPUT_LIST, type Input, OUTPUTS } from "../src/options/inputs.ts";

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

export function inputsPage(): string {
  const inputs = INPUT_LIST.map(
    ([name, input]) => `| \`${name}\` | ${defaultOf(input) ? `\`${defaultOf(input)}\`` : ""} | ${input.description} |`,
  );
  const outputs = Object.entries(OUTPUTS).map(([name, description]) => `| \`${name}\` | ${description} |`);
  return `<!-- ${MADE_FROM} -->
# Inputs and outputs

## Inputs

| Input | Default | Meaning |
| --- | --- | --- |
${inputs.join("\n")}

- An empty value means the default. Booleans take any letter case.
- Lists take one entry per line. Blank lines, surrounding spaces and \`# comment\` lines are ignored.
- Paths and globs are relative to the workspace, except where the table says otherwise. \`\\\` counts as \`/\`.
- A threshold is a percentage: \`80\`, \`80%\`, \`80.5\` or \`80,5\`. A bare number up to 1 is a fraction, as in
  bunfig.toml: \`0.8\` is 80% and \`1\` is 100%. \`max-coverage-drop\` is always in points.
- Everything is checked before any work starts, and all mistakes are named at once.

## Outputs

They are set on failure too.

| Output | Meaning |
| --- | --- |
${outputs.join("\n")}
`;
}
