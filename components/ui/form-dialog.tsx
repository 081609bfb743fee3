import type { ReactNode } from "react";
import type { ButtonLook } from "./button";
import { DialogButton } from "./dialog";
import { Form, type FormProps, Submit } from "./form";

interface FormDialogProps<Result> extends ButtonLook, Pick<FormProps<Result>, "action" | "hidden" | "success"> {
  title: string;
  lead?: ReactNode;
  /** The opening button's content, if not the title. */
  label?: ReactNode;
  /** The sending button's text, if not the title. */
  submit?: string;
  danger?: boolean;
  children?: ReactNode;
}

/** A button that opens one form. With no fields, it asks "are you sure?". */
export function FormDialog<Result>({
  action,
  hidden,
  success,
  submit,
  danger,
  children,
  ...dialog
}: FormDialogProps<Result>): ReactNode {
  return (
    <DialogButton {...dialog}>
      <Form action={action} hidden={hidden} success={success}>
        {children}
        <Submit tone={danger ? "danger" : "primary"}>{submit ?? dialog.title}</Submit>
      </Form>
    </DialogButton>
  );
}
