import { Refusal } from "@/lib/errors/refusal";

export const MIN_PASSWORD_LENGTH = 10;
export const MAX_PASSWORD_LENGTH = 256;

export function checkNewPassword(password: string): void {
  const length = [...password.normalize("NFC")].length;
  const values = { length, min: MIN_PASSWORD_LENGTH, max: MAX_PASSWORD_LENGTH };
  if (length < MIN_PASSWORD_LENGTH) throw new Refusal("password_short", { field: "password", values });
  if (length > MAX_PASSWORD_LENGTH) throw new Refusal("password_long", { field: "password", values });
}
