// Drafts the migration from the last commit's schema to the one on disk: npm run migration -- add_groups
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fail, inRoot, root } from "./steps/run.js";
import { diffSchemas } from "./steps/schema-diff.js";

const SCHEMA = "prisma/schema.prisma";
const FOLDER = "prisma/migrations/sqlite";

const name = process.argv[2];
if (!name || !/^[a-z0-9_]+$/.test(name))
  fail("Name the migration in lower case, such as: npm run migration -- add_groups");

const count = readdirSync(inRoot(FOLDER)).length;
const before = count ? execFileSync("git", ["show", `HEAD:${SCHEMA}`], { cwd: root, encoding: "utf8" }) : undefined;
const file = `${FOLDER}/${String(count + 1).padStart(4, "0")}_${name}.sql`;
writeFileSync(inRoot(file), await diffSchemas(before, readFileSync(inRoot(SCHEMA), "utf8")));
console.log(`Wrote ${file}. Read it before you commit: a renamed column comes out as a drop and an add.`);
