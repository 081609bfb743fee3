import type { ReactNode } from "react";
import { CARD } from "./card";

interface PageProps {
  title: ReactNode;
  lead?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Page({ title, lead, actions, children }: PageProps): ReactNode {
  return (
    <div className="page-width flex flex-col gap-6 py-8 sm:py-10">
      <div className="flex flex-wrap items-end justify-between gap-4">
        <div className="min-w-0">
          <h1 className="text-3xl sm:text-4xl">{title}</h1>
          {lead && <p className="mt-1.5 wrap-anywhere text-muted">{lead}</p>}
        </div>
        {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

/** A page that is one short form or message. `actions` go under it. */
export function NarrowPage({ title, lead, actions, children }: PageProps): ReactNode {
  return (
    <div className="mx-auto w-full max-w-lg px-4 py-8 sm:py-14">
      <div className={`${CARD} flex flex-col gap-6 p-6 sm:p-8`}>
        <div>
          <h1 className="text-3xl">{title}</h1>
          {lead && <p className="mt-1.5 wrap-anywhere text-muted">{lead}</p>}
        </div>
        {children}
      </div>
      {actions && <p className="mt-5 text-center text-muted">{actions}</p>}
    </div>
  );
}

export function EmptyState({ title, lead, actions }: PageProps): ReactNode {
  return (
    <div className="flex flex-col items-center gap-2 rounded-2xl border-2 border-dashed px-6 py-12 text-center">
      <img src="/icon.svg" alt="" width={64} height={64} className="mb-2 opacity-90" />
      <h2 className="text-xl">{title}</h2>
      {lead && <p className="max-w-md text-muted">{lead}</p>}
      {actions && <div className="mt-3 flex flex-wrap justify-center gap-2">{actions}</div>}
    </div>
  );
}
