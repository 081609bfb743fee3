export const DATABASES = /** @type {const} */ (["sqlite", "postgresql"]);
export const SCHEMA = "prisma/schema.prisma";

/** @typedef {(typeof DATABASES)[number]} DatabaseKind */

/**
 * @param {DatabaseKind} kind
 * @param {string} schema the one that we write, which is SQLite's
 */
export const schemaFor = (kind, schema) => schema.replace('provider = "sqlite"', `provider = "${kind}"`);
