import { type Command, Option } from "commander";
import { allUsers } from "@/lib/accounts/list-users";
import { createUser } from "@/lib/accounts/new-user";
import { CONSOLE, type Role, ROLES } from "@/lib/policy/actor";
import { withDashes } from "@/lib/uuid";
import { readPassword } from "./stdin";
import { withSite } from "./with-site";

async function create(options: { email: string; profile: string[]; role: Role }): Promise<void> {
  const { email, role, profile: profileNames } = options;
  const { user, profiles } = await createUser(CONSOLE, { email, role, profileNames, password: await readPassword() });
  console.log(`Created the ${user.role} ${user.email}`);
  for (const { id, name } of profiles) console.log(`  ${name}  ${withDashes(id)}`);
}

async function list(): Promise<void> {
  for await (const { email, role, suspended, profiles } of allUsers(CONSOLE)) {
    console.log(
      [email ?? "-", role, suspended ? "suspended" : "active", profiles.map(({ name }) => name).join(",")].join("\t"),
    );
  }
}

export function addUserCommands(program: Command): void {
  const user = program.command("user").description("manage accounts");

  user
    .command("create")
    .description("make an account that is verified and ready to play")
    .requiredOption("--email <address>", "its e-mail address")
    .requiredOption("--password-stdin", "read its password from standard input")
    .option("--profile <name>", "give it a profile; may be repeated", (name, names: string[]) => [...names, name], [])
    .addOption(new Option("--role <role>", "its role").choices(ROLES).default("player"))
    .action(withSite(create));

  user.command("list").description("list every account").action(withSite(list));
}
