import type { ReactNode } from "react";
import { ErrorBoundary, type FallbackProps } from "react-error-boundary";
import { explain } from "../workbook/failures";
import { Notice } from "../ui/notice";

function Failure({ error, resetErrorBoundary }: FallbackProps): ReactNode {
  return (
    <Notice intent="error" action={["Try again", resetErrorBoundary]}>
      {explain(error)}
    </Notice>
  );
}

/** Shows a part's failure in its place, so that the rest of the pane works. A change of `resetKeys` tries it again. */
export function Boundary(props: { resetKeys?: unknown[]; children: ReactNode }): ReactNode {
  return <ErrorBoundary FallbackComponent={Failure} {...props} />;
}
