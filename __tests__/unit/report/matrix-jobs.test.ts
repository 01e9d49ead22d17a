import assert from "node:assert/strict";
import { test } from "node:test";
import { collectFailures } from "../../../src/report/failures.ts";
import { identifyMatrixJobs } from "../../../src/report/matrix-jobs.ts";
import { aFailedRun, aRun } from "../../support/builders.ts";

const inShard = (index, database) => ({ shard: { index, total: 2 }, matrix: `database: ${database}, part: ${index}` });

test("a shard is named by its index and by the matrix values that do not identify the shard", () => {
  const runs = [inShard(1, "mysql"), inShard(2, "mysql"), inShard(1, "postgres"), inShard(2, "postgres")].map(aRun);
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
  const others = [aFailedRun(inShard(1, "mysql")), aRun(inShard(2, "mysql")), aRun(inShard(2, "postgres"))];
  const listJobs = (run) => collectFailures({ runs: [...others, run], baseline: null }).map(({ onlyOn }) => onlyOn);
  assert.deepEqual(listJobs(aRun(inShard(1, "postgres"))), [["`database: mysql`"]]);
  assert.deepEqual(listJobs(aFailedRun(inShard(1, "postgres"))), [[]]);
});
