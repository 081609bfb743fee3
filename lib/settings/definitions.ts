/** What an admin may change while the site runs. The settings page and the command line are built from this. */
export type Definition = { section: string } & (
  | { type: "switch"; initial: boolean }
  | { type: "number"; initial: number; min: number; max: number }
  | { type: "text"; initial: string; minLength: number; maxLength: number }
  | { type: "choice"; initial: string; choices: readonly string[] }
  | { type: "list"; initial: readonly string[]; entry: RegExp }
);

export const DEFINITIONS = {
  siteName: { section: "site", type: "text", initial: "Ratatosk", minLength: 1, maxLength: 60 },
  registration: { section: "accounts", type: "choice", initial: "open", choices: ["open", "closed"] },
  profileLimit: { section: "profiles", type: "number", initial: 3, min: 1, max: 100 },
  uuidMode: { section: "profiles", type: "choice", initial: "random", choices: ["random", "offline"] },
  checkJoinAddress: { section: "game", type: "switch", initial: true },
} as const satisfies Record<string, Definition>;

export type SettingKey = keyof typeof DEFINITIONS;
export type SettingSection = (typeof DEFINITIONS)[SettingKey]["section"];

type ValueOf<D> = D extends { choices: readonly (infer Choice)[] }
  ? Choice
  : D extends { type: infer Type extends "switch" | "number" | "text" | "list" }
    ? { switch: boolean; number: number; text: string; list: readonly string[] }[Type]
    : never;

export type Settings = { [Key in SettingKey]: ValueOf<(typeof DEFINITIONS)[Key]> };

export const SETTING_KEYS = Object.keys(DEFINITIONS) as SettingKey[];

export const isSettingKey = (key: string): key is SettingKey => Object.hasOwn(DEFINITIONS, key);
