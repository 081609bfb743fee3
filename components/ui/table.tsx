import type { ReactNode } from "react";

interface TableProps {
  label: string;
  columns: string[];
  rows: { key: string | number; cells: ReactNode[] }[];
  /** Shown instead when there are no rows. */
  empty?: string;
}

/** On a phone each row becomes a small stack, with the column's name beside each value after the first. */
export function Table({ label, columns, rows, empty }: TableProps): ReactNode {
  if (rows.length === 0)
    return <p className="rounded-xl bg-sunken px-4 py-5 text-center text-sm text-muted">{empty}</p>;
  return (
    <table aria-label={label} className="w-full text-left text-sm max-md:block">
      <thead className="text-muted max-md:sr-only">
        <tr>
          {columns.map((column) => (
            <th key={column} scope="col" className="pr-4 pb-2 text-xs font-semibold whitespace-nowrap last:pr-0">
              {column}
            </th>
          ))}
        </tr>
      </thead>
      <tbody className="max-md:block">
        {rows.map(({ key, cells }) => (
          <tr key={key} className="border-t max-md:block max-md:py-3 max-md:first:border-t-0">
            {cells.map((cell, index) => (
              <td
                key={index}
                className="py-0.5 wrap-anywhere max-md:flex max-md:items-center max-md:justify-between max-md:gap-4 max-md:first:font-semibold md:py-2.5 md:pr-4 md:last:pr-0"
              >
                {index > 0 && cell && (
                  <span aria-hidden className="shrink-0 text-muted md:hidden">
                    {columns[index]}
                  </span>
                )}
                {cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
