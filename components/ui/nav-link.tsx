"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

interface NavLinkProps {
  href: string;
  /** Whether it is the current one. By default, when the path starts with its own. */
  current?: boolean | "exact";
  children: ReactNode;
}

export function NavLink({ href, current, children }: NavLinkProps): ReactNode {
  const path = usePathname();
  const isCurrent = typeof current === "boolean" ? current : path === href || (!current && path.startsWith(`${href}/`));
  return (
    <Link
      href={href}
      prefetch={false}
      aria-current={isCurrent ? "page" : undefined}
      className="inline-flex min-h-10 items-center gap-2 rounded-lg px-3 text-[0.9375rem] font-semibold whitespace-nowrap text-muted transition hover:bg-ink/5 hover:text-ink aria-[current]:bg-brand-soft aria-[current]:text-brand max-sm:px-1.5 max-sm:text-sm"
    >
      {children}
    </Link>
  );
}

export function Tabs({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-1">
      {children}
    </nav>
  );
}
