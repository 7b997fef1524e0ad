import { Menu, MenuButton, MenuItem, MenuList, MenuPopover, MenuTrigger } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Analysis } from "../analysis";
import { useInsert } from "../context";
import type { Exhibit } from "../views/view";
import { offersOf } from "./exhibit-insertions";

interface MenuProps {
  exhibit: Exhibit;
  latest: { current: Analysis };
  disabled: boolean;
  appearance?: "subtle" | "primary";
}

export function InsertMenu({ exhibit, latest, disabled, appearance = "subtle" }: MenuProps): ReactNode {
  const insert = useInsert();
  const offers = offersOf(exhibit);
  if (offers.length === 0) return null;
  return (
    <Menu>
      <MenuTrigger disableButtonEnhancement>
        <MenuButton
          size="small"
          appearance={appearance}
          disabled={disabled}
          aria-label={`Insert ${exhibit.title}`}
        >
          Insert
        </MenuButton>
      </MenuTrigger>
      <MenuPopover>
        <MenuList>
          {offers.map(([text, insertion]) => (
            <MenuItem key={text} disabled={disabled} onClick={() => insert(insertion(latest.current))}>
              {text}
            </MenuItem>
          ))}
        </MenuList>
      </MenuPopover>
    </Menu>
  );
}
