import assert from "node:assert/strict";
import { test } from "node:test";
import { collectFailures } from "../../../src/report/failures.ts";
import { identifyMatrixJobs } from "../../../src/report/matrix-jobs.ts";
import { aFailedRun, aRun } from "../../support/builders.ts";

const createShardFields = (index, database) => ({
  shard: { index, total: 2 },
  matrix: `database: ${database}, part: ${index}`,
});

test("a shard is named by its index and by the matrix values that do not identify the shard", () => {
  const runs = [
    createShardFields(1, "mysql"),
    createShardFields(2, "mysql"),
    createShardFields(1, "postgres"),
    createShardFields(2, "postgres"),
  ].map(aRun);
  assert.deepEqual(runs.map(identifyMatrixJobs(runs).getRunLabel), [
    "shard 1/2, `database: mysql`",
    "shard 2/2, `database: mysql`",
    "shard 1/2, `database: postgres`",
    "shard 2/2, `database: postgres`",
  ]);
  const mysql = runs.slice(0, 2);
  assert.deepEqual(mysql.map(identifyMatrixJobs(mysql).getRunLabel), ["shard 1/2", "shard 2/2"]);
});

test("a failure in a sharded matrix is listed once, with the matrix jobs that have it", () => {
  const otherRuns = [
    aFailedRun(createShardFields(1, "mysql")),
    aRun(createShardFields(2, "mysql")),
    aRun(createShardFields(2, "postgres")),
  ];
  const listJobs = (run) => collectFailures({ runs: [...otherRuns, run], baseline: null }).map(({ onlyOn }) => onlyOn);
  assert.deepEqual(listJobs(aRun(createShardFields(1, "postgres"))), [["`database: mysql`"]]);
  assert.deepEqual(listJobs(aFailedRun(createShardFields(1, "postgres"))), [[]]);
});
