import {
  Field,
  Input,
  Menu,
  MenuButton,
  type MenuButtonProps,
  MenuItem,
  MenuList,
  MenuPopover,
  MenuTrigger,
  Select,
} from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { attempt, Refusal } from "../../core/errors";

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  choices: readonly (readonly [value: Value, text: string])[];
  onChange(value: Value): void;
}

export function ChoiceField<Value>({ label, value, choices, onChange }: ChoiceProps<Value>): ReactNode {
  const chosen = choices.findIndex(([choice]) => choice === value);
  return (
    <Field label={label} size="small">
      <Select size="small" value={chosen} onChange={(_, data) => onChange(choices[Number(data.value)][0])}>
        {choices.map(([, text], i) => (
          <option key={i} value={i}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}

interface TypedProps<Value> {
  label: string;
  /** The present value, as text. */
  text: string;
  /** A reader of analysis/settings.ts: its refusal shows under the field. */
  read(text: string, name: string): Value;
  onChange(value: Value): void;
  placeholder?: string;
}

/** Takes what was typed on Enter or on leaving the field. Esc puts the present value back. */
export function TypedField<Value>(props: TypedProps<Value>): ReactNode {
  const { label, text, read, onChange, placeholder } = props;
  const [held, setEdit] = useState<{ over: string; typed: string; complaint?: string }>();
  if (held && held.over !== text) setEdit(undefined);
  const edit = held?.over === text ? held : undefined;
  const commit = (): void => {
    if (!edit) return;
    const value = attempt(() => read(edit.typed, label));
    setEdit(value instanceof Refusal ? { ...edit, complaint: value.message } : undefined);
    if (!(value instanceof Refusal)) onChange(value);
  };
  return (
    <Field label={label} size="small" validationMessage={edit?.complaint}>
      <Input
        size="small"
        value={edit?.typed ?? text}
        placeholder={placeholder}
        spellCheck={false}
        autoComplete="off"
        onChange={(_, { value }) => setEdit({ over: text, typed: value })}
        onBlur={commit}
        onKeyDown={({ key }) => {
          if (key === "Enter") commit();
          if (key === "Escape") setEdit(undefined);
        }}
      />
    </Field>
  );
}

export interface Form<Values> {
  choice<Name extends keyof Values>(
    name: Name,
    label: string,
    choices: ChoiceProps<Values[Name]>["choices"],
  ): ReactNode;
  /** `text` is how the present value is written. */
  typed<Name extends keyof Values>(
    name: Name,
    label: string,
    read: TypedProps<Values[Name]>["read"],
    text?: string,
  ): ReactNode;
  /** A number that the user can clear, which makes it null. */
  clearable(
    name: keyof Values,
    label: string,
    read: TypedProps<number>["read"],
    placeholder?: string,
  ): ReactNode;
}

/** Makes fields that each show one of `values`, and report its change. */
export function formOf<Values>(
  values: Values,
  change: (changes: Partial<NoInfer<Values>>) => void,
): Form<Values> {
  const setter = (name: keyof Values) => (value: unknown) => change({ [name]: value } as Partial<Values>);
  return {
    choice: (name, label, choices) => (
      <ChoiceField label={label} value={values[name]} choices={choices} onChange={setter(name)} />
    ),
    typed: (name, label, read, text = String(values[name])) => (
      <TypedField label={label} text={text} read={read} onChange={setter(name)} />
    ),
    clearable: (name, label, read, placeholder) => (
      <TypedField
        label={label}
        text={String(values[name] ?? "")}
        placeholder={placeholder}
        read={(text) => (text.trim() === "" ? null : read(text, label))}
        onChange={setter(name)}
      />
    ),
  };
}

/** A registry, or a table of titles, as the choices of a field. */
export function choicesOf<Name extends string>(
  entries: Record<Name, string | { title: string }>,
): [Name, string][] {
  return Object.entries<string | { title: string }>(entries).map(([name, entry]) => [
    name as Name,
    typeof entry === "string" ? entry : entry.title,
  ]);
}

/** Fields side by side, as many to a row as fit. */
export function FieldGrid({ children }: { children: ReactNode }): ReactNode {
  return <div className="evt-fields">{children}</div>;
}

export type Action = [text: string, act: () => void];

type MenuProps = MenuButtonProps & { items: Action[] };

/** A small button that opens a list of actions. */
export function ActionMenu({ items, ...button }: MenuProps): ReactNode {
  return (
    <Menu>
      <MenuTrigger disableButtonEnhancement>
        <MenuButton size="small" {...button} />
      </MenuTrigger>
      <MenuPopover>
        <MenuList>
          {items.map(([text, act]) => (
            <MenuItem key={text} disabled={button.disabled} onClick={act}>
              {text}
            </MenuItem>
          ))}
        </MenuList>
      </MenuPopover>
    </Menu>
  );
}
