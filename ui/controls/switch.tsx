import { Checkbox } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';

export function Switch(props: {
  label: string;
  title?: string;
  value: boolean;
  onChange(value: boolean): void;
}): JSX.Element {
  return (
    <Checkbox value={props.value} onValueChange={props.onChange}>
      <span class="checkbox-label" title={props.title}>
        {props.label}
      </span>
    </Checkbox>
  );
}
