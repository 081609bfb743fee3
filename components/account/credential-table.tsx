import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Table } from "@/components/ui/table";
import { TimeAgo } from "@/components/ui/time-ago";

interface Credential {
  id: string;
  createdAt: Date;
  lastUsedAt: Date | null;
}

interface CredentialTableProps<Row> {
  label: string;
  empty: string;
  rows: Row[];
  name: (row: Row) => ReactNode;
  actions: (row: Row) => ReactNode;
}

export function CredentialTable<Row extends Credential>({
  rows,
  name,
  actions,
  ...table
}: CredentialTableProps<Row>): ReactNode {
  const t = useTranslations("security.columns");
  return (
    <Table
      {...table}
      columns={[t("name"), t("created"), t("lastUsed"), t("actions")]}
      rows={rows.map((row) => ({
        key: row.id,
        cells: [
          name(row),
          <TimeAgo key="created" date={row.createdAt} />,
          row.lastUsedAt ? <TimeAgo key="used" date={row.lastUsedAt} /> : t("never"),
          <div key="actions" className="flex gap-2 whitespace-nowrap">
            {actions(row)}
          </div>,
        ],
      }))}
    />
  );
}
