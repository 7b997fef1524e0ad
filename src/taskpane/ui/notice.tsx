import {
  Button,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  MessageBarTitle,
} from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Finding } from "../../core/findings";

interface NoticeProps {
  intent: "info" | "warning" | "error" | "success";
  title?: string;
  action?: [label: string, act: () => void];
  children: ReactNode;
}

export function Notice({ intent, title, action, children }: NoticeProps): ReactNode {
  return (
    <MessageBar
      intent={intent}
      layout="multiline"
      className="evt-notice"
      role={intent === "error" ? "alert" : "status"}
      data-intent={intent}
    >
      <MessageBarBody>
        {title && <MessageBarTitle>{title}.</MessageBarTitle>} {children}
      </MessageBarBody>
      {action && (
        <MessageBarActions>
          <Button size="small" onClick={action[1]}>
            {action[0]}
          </Button>
        </MessageBarActions>
      )}
    </MessageBar>
  );
}

export function Findings({ findings = [] }: { findings?: Finding[] }): ReactNode {
  return findings.map(({ topic, message }, i) => (
    <Notice key={`${topic} ${i}`} intent="warning">
      {message}
    </Notice>
  ));
}
