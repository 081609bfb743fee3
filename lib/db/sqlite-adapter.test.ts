import { setTimeout as sleep } from "node:timers/promises";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { config } from "@/lib/config/config";
import { useSite } from "@/testing/site";
import { db, transaction } from "./client";
import { directRead } from "./direct-read";

useSite();

/** Runs `meanwhile` while a transaction that has inserted "doomed" is open, then rolls that back. */
async function duringRollback(meanwhile) {
  let other;
  const doomed = transaction(async (tx) => {
    await tx.issuedUuid.create({ data: { id: "doomed" } });
    other = Promise.resolve(meanwhile());
    await sleep(100);
    throw new Error("rolled back");
  });
  await expect(doomed).rejects.toThrow("rolled back");
  return other;
}

test("one caller's rollback cannot undo another's write", async () => {
  await db().issuedUuid.create({ data: { id: "revoked" } });
  expect(await duringRollback(() => db().issuedUuid.deleteMany({ where: { id: "revoked" } }))).toEqual({ count: 1 });
  expect(await db().issuedUuid.findMany()).toEqual([]);
});

test("nobody reads a row that has not been committed", async () => {
  expect(await duringRollback(() => db().issuedUuid.findMany())).toEqual([]);
  expect(await duringRollback(() => directRead('SELECT * FROM "IssuedUuid"')())).toEqual([]);
});

test("a transaction holds the write lock before its first write", async () => {
  const other = new Database(config().databaseFile, { timeout: 0 });
  await transaction(async () => expect(() => other.exec("BEGIN IMMEDIATE")).toThrow("locked"));
  other.close();
});

test("a commit that fails leaves the connection usable", async () => {
  const broken = transaction(async (tx) => {
    await tx.$executeRawUnsafe("PRAGMA defer_foreign_keys = ON");
    await tx.profile.create({ data: { id: "p", name: "p", nameKey: "p", offlineId: "p", ownerId: "nobody" } });
  });
  await expect(broken).rejects.toThrow();
  expect(await transaction((tx) => tx.profile.count())).toBe(0);
});

test("commits reach the disk before they are acknowledged", async () => {
  expect(await db().$queryRawUnsafe("PRAGMA synchronous")).toEqual([{ synchronous: 2n }]);
  expect(await db().$queryRawUnsafe("PRAGMA journal_mode")).toEqual([{ journal_mode: "wal" }]);
});
