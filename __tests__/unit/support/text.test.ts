import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { escapeWorkflowCommands, extractMasks } from "../../../src/support/log.ts";
import { createSecrets } from "../../../src/support/secrets.ts";
import { removeCommonIndentation, shortenMessage, truncate } from "../../../src/support/text.ts";
import { checkProperty, hostileText } from "../../support/property.ts";
import { parseWorkflowCommands } from "../../support/runner.ts";

test("escaped text can never issue a workflow command", () => {
  checkProperty(hostileText, (text) => assert.deepEqual(parseWorkflowCommands(escapeWorkflowCommands(text)), []));
});

test("shortened text stays within its limit, splits no character, and never shows the start of a secret", () => {
  const secrets = createSecrets({ MY_TOKEN: "QQQQ-secret-value" });
  checkProperty(hostileText, fc.nat(400), fc.integer({ min: 200, max: 5000 }), (text, times, maxLength) => {
    const long = `${text}QQQQ-secret-value`.repeat(times);
    for (const shortened of [truncate(long, maxLength), shortenMessage(long, maxLength)]) {
      assert.ok(shortened.length <= maxLength && shortened.isWellFormed());
      assert.doesNotMatch(secrets.redact(shortened), /QQQQ/);
    }
  });
});

test("an `add-mask` command is recognised in every form that the runner accepts", () => {
  const extractTextAndMasks = (block) => {
    const values = [];
    return [extractMasks(block, (value) => values.push(value)), ...values];
  };
  assert.deepEqual(extractTextAndMasks("a\n  ::ADD-MASK::x%0Ay%3B%2525\r\nb\n"), ["a\nb\n", "x\ny%3B%25"]);
  assert.deepEqual(extractTextAndMasks("\u00a0::add-mask why=none::x::y\n"), ["", "x::y"]);
  assert.deepEqual(extractTextAndMasks("api: ##[Add-Mask]x%3By%5D\r\nb\n"), ["api: \r\nb\n", "x;y]"]);
  assert.deepEqual(extractTextAndMasks("##[add-mask why=none]x\n##[add-mask] \n"), ["\n\n", "x"]);
  for (const text of ["a ::add-mask::x\n", "##[add-masks]x\n"]) assert.deepEqual(extractTextAndMasks(text), [text]);
});

test("a well-known default password is not masked, but any other password is", () => {
  const isMasked = (password, env) => createSecrets(env).redact(password) === "***";
  const defaultUrl = "postgres://postgres:postgres@localhost/app";
  for (const [password, env] of [
    ["postgres", { DATABASE_URL: "postgres://app:postgres@db" }],
    ["rabbit", { BROKER: "amqp://Rabbit:rabbit@mq" }],
    ["password", { DATABASE_URL: "mysql://root:password@db" }],
    ["Password", { DB_PASSWORD: "Password", JWT_SECRET: "Password" }],
    ["postgres", { PGPASSWORD: "postgres", DATABASE_URL: defaultUrl }],
    ["postgres", { POSTGRES_PASSWORD: "postgres", PGUSER: "postgres" }],
  ])
    assert.equal(isMasked(password, env), false, JSON.stringify(env));
  for (const [password, env] of [
    ["postgres1", { DATABASE_URL: "postgres://postgres:postgres1@db" }],
    ["hunter22", { PGPASSWORD: "hunter22", DATABASE_URL: defaultUrl }],
    ["p@ss/word", { SECRET_URL: "postgres://app:p%40ss%2Fword@db" }],
    ["100%sure", { DATABASE_URL: "postgres://app:100%sure@db" }],
    ["p@ssw0rd", { DATABASE_URL: "jdbc:postgresql://app:p@ssw0rd@db?mail=a@b" }],
    ["second-2", { CACHES: "redis://:first-1@one,redis://:second-2@two" }],
    ["hunter22", { DATABASE_URL: "postgres://db/app?user=app&password=hunter22&ssl=1" }],
    ["ghp_1234", { GIT_USER: "ghp_1234", GIT_PASSWORD: "ghp_1234" }],
    ["ghp_1234", { GH_TOKEN: "ghp_1234", REMOTE: "https://ghp_1234:ghp_1234@git" }],
  ])
    assert.equal(isMasked(password, env), true, JSON.stringify(env));
});

test("a literal value that a script assigns to a variable with a secret's name is masked", () => {
  const maskScript = (script) => {
    const secrets = createSecrets({});
    secrets.addScript(script);
    return secrets.redact(script);
  };
  assert.equal(
    maskScript(`A_TOKEN=first-1 B_KEY="second 2" sh -c 'C_PAT=third-3'; export D_PASS='f$urth-4';URL=db://u:fifth-5@h`),
    `A_TOKEN=*** B_KEY="***" sh -c 'C_PAT=***'; export D_PASS='***';URL=db://u:***@h`,
  );
  assert.equal(maskScript("migrate --url db://u:sixth-6@h"), "migrate --url db://u:***@h");
  const harmless = `URL=db://u:$DB_PASSWORD@h MODE=production A_TOKEN="$OTHER_NAME" B_KEY=$(cat file) C_KEY=prefix-$N bun test --cache-key=nightly`;
  assert.equal(maskScript(harmless), harmless);
});

test("only the indentation that all lines share is removed", () => {
  assert.deepEqual(removeCommonIndentation(["    if (a) {", "", "      b();", "    }"]), [
    "if (a) {",
    "",
    "  b();",
    "}",
  ]);
  assert.deepEqual(removeCommonIndentation(["\t\ta", "\t  b"]), ["\ta", "  b"]);
  assert.deepEqual(removeCommonIndentation(["a", "  b"]), ["a", "  b"]);
});
