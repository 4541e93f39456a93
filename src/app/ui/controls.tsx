// The few kinds of control that the whole interface is made of. All are native elements underneath.
import type { Signal } from '@preact/signals';
import { Minus, Plus } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import type { Command } from '../commands';
import { clamp } from '../maps/geometry';
import { shortcutOf } from '../shortcuts';
import { capitalized } from '../state/notices';

export const figure = (count: number) => count.toLocaleString('en');
export const sizeText = ({ columns, rows }: { columns: number; rows: number }) => `${columns} × ${rows}`;

/** The props of a control that shows and sets a signal. */
export const bound = <Value,>(state: Signal<Value>) => ({
  value: state.value,
  onChange: (value: Value) => (state.value = value),
});
export const optionsOf = <Value extends string>(values: readonly Value[]) =>
  values.map((value) => ({ value, label: capitalized(value) }));

export function Tip({ text, keys }: { text: string; keys?: string }) {
  return (
    <span class="tip" aria-hidden="true">
      {text}
      {keys && <kbd>{keys}</kbd>}
    </span>
  );
}

interface ButtonProps {
  command: Command;
  pressed?: boolean;
  disabled?: boolean;
  class?: string;
  /** In place of the command's icon. */
  children?: ComponentChildren;
}

export function IconButton({ command, pressed, disabled, class: className = '', children }: ButtonProps) {
  return (
    <button
      type="button"
      class={`icon-button ${className}`}
      aria-label={command.label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={() => command.run()}
    >
      {children ?? <command.icon />}
      <Tip text={command.label} keys={shortcutOf(command)} />
    </button>
  );
}

export function TextButton({ command, pressed, disabled, class: className = '' }: ButtonProps) {
  return (
    <button
      type="button"
      class={`button ${className}`}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={() => command.run()}
    >
      <command.icon />
      {command.label}
    </button>
  );
}

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
}

export interface Option<Value> {
  value: Value;
  label: string;
  /** In place of the label, which then becomes a tooltip. */
  picture?: ComponentChildren;
}

/** `onChange` is also called when the chosen option is chosen again. */
export function Segmented<Value>({
  label,
  value,
  onChange,
  options,
}: FieldProps<Value> & { options: Option<Value>[] }) {
  const name = useId();
  return (
    <div class="segmented" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option.label}>
          <input
            type="radio"
            name={name}
            aria-label={option.label}
            checked={option.value === value}
            onClick={() => onChange(option.value)}
          />
          {option.picture ?? option.label}
          {option.picture && <Tip text={option.label} />}
        </label>
      ))}
    </div>
  );
}

export function Checkbox({ label, value, onChange }: FieldProps<boolean>) {
  return (
    <label class="checkbox">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

export function Switch({ label, value, onChange, keys }: FieldProps<boolean> & { keys?: string }) {
  return (
    <label class="switch">
      <span>{label}</span>
      {keys && <kbd aria-hidden="true">{keys}</kbd>}
      <input
        type="checkbox"
        role="switch"
        checked={value}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
    </label>
  );
}

type RangeProps = FieldProps<number> & { min: number; max: number };

export function Slider({
  label,
  value,
  onChange,
  min,
  max,
  step = 1,
  text,
}: RangeProps & { step?: number; text?: string }) {
  return (
    <label class="slider">
      <span>{label}</span>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={text}
        {...{ min, max, step, value }}
        style={{ '--filled': `${(100 * (value - min)) / (max - min)}%` }}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
      <span class="slider-value">{text ?? value}</span>
    </label>
  );
}

/** Reports whole numbers in range as they are typed, and on leaving brings anything else into range. */
export function NumberField({ label, value, onChange, min, max }: RangeProps) {
  const field = useRef<HTMLInputElement>(null);
  // Not bound, so that what is half typed survives a render.
  useLayoutEffect(() => {
    if (field.current!.valueAsNumber !== value) field.current!.valueAsNumber = value;
  }, [value]);
  const settle = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    input.valueAsNumber = Number.isNaN(input.valueAsNumber) ? value : clamp(Math.round(input.valueAsNumber), min, max);
    onChange(input.valueAsNumber);
  };
  return (
    <input
      ref={field}
      type="number"
      required
      aria-label={label}
      {...{ min, max }}
      onInput={({ currentTarget: input }) => input.validity.valid && onChange(input.valueAsNumber)}
      onChange={settle}
    />
  );
}

export function Stepper(props: RangeProps) {
  const { label, value, onChange, min, max } = props;
  const step = (by: number) => () => onChange(clamp(value + by, min, max));
  return (
    <div class="stepper">
      <button type="button" aria-label={`${label} down`} onClick={step(-1)}>
        <Minus />
      </button>
      <NumberField {...props} />
      <button type="button" aria-label={`${label} up`} onClick={step(1)}>
        <Plus />
      </button>
    </div>
  );
}

export function Row({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    <div class="row">
      <span>{label}</span>
      {children}
    </div>
  );
}

/** Names and their values. */
export function Facts({ facts }: { facts: [name: string, value: ComponentChildren][] }) {
  return (
    <dl class="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
