import { clsx } from "clsx";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";

const RAISED = "shadow-[inset_0_-3px_0_rgb(0_0_0/0.18)] hover:brightness-110";

const TONES = {
  primary: `bg-brand text-on-brand ${RAISED}`,
  danger: `bg-bad text-on-brand ${RAISED}`,
  plain: "bg-surface text-ink hover:bg-sunken border shadow-[inset_0_-2px_0_var(--color-line)]",
  quiet: "text-muted hover:bg-ink/5 hover:text-ink",
};

const SIZES = {
  small: "min-h-9 px-3 text-sm",
  normal: "min-h-11 px-4",
  large: "min-h-13 px-6 text-lg",
  icon: "size-9 shrink-0",
};

export interface ButtonLook {
  tone?: keyof typeof TONES;
  size?: keyof typeof SIZES;
  className?: string;
}

export function buttonClass({ tone = "plain", size = "normal", className }: ButtonLook): string {
  return clsx(
    "inline-flex items-center justify-center gap-2 rounded-lg font-semibold transition select-none active:translate-y-px",
    "disabled:opacity-60 aria-disabled:opacity-60 [&_svg]:size-[1.15em] [&_svg]:shrink-0",
    "aria-pressed:bg-brand-soft aria-pressed:text-brand",
    TONES[tone],
    SIZES[size],
    className,
  );
}

export function Button({ tone, size, className, ...props }: ButtonLook & ComponentProps<"button">): ReactNode {
  return <button type="button" className={buttonClass({ tone, size, className })} {...props} />;
}

export function ButtonLink({ tone, size, className, ...props }: ButtonLook & ComponentProps<typeof Link>): ReactNode {
  return <Link className={buttonClass({ tone, size, className })} {...props} />;
}
