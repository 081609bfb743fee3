import { clsx } from "clsx";
import type { ReactNode } from "react";

export const CARD = "bg-surface shadow-card min-w-0 rounded-2xl border";

interface CardProps {
  title?: ReactNode;
  lead?: ReactNode;
  /** Shown beside the title. */
  aside?: ReactNode;
  id?: string;
  className?: string;
  children?: ReactNode;
}

export function Card({ title, lead, aside, id, className, children }: CardProps): ReactNode {
  return (
    <section id={id} className={clsx(CARD, "flex flex-col gap-4 p-5 sm:p-6", className)}>
      {title && (
        <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2">
          <div className="min-w-0 flex-1 basis-28 has-[p]:basis-64">
            <h2 className="text-xl">{title}</h2>
            {lead && <p className="mt-1 text-sm wrap-anywhere text-muted">{lead}</p>}
          </div>
          {aside}
        </div>
      )}
      {children}
    </section>
  );
}
