import type { RefusalCode } from "@/lib/errors/refusal";

export interface FormError {
  code: RefusalCode;
  message: string;
  field?: string;
}

export interface FormState<Result = unknown> {
  done?: true;
  result?: Result;
  error?: FormError;
  /** What was typed, less secrets, for a form that was sent before its script had loaded. */
  values?: Record<string, string>;
}

export type FormAction<Result = unknown> = (previous: FormState<Result>, data: FormData) => Promise<FormState<Result>>;
