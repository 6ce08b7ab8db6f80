export interface Parameter {
  readonly key: string;
  readonly name: string;
  readonly optional?: boolean;
  readonly allowFreeform?: boolean;
}

export interface Command {
  readonly command: string;
  readonly name: string;
  readonly parameters?: readonly Parameter[];
  readonly parameterOnly?: boolean;
}

export interface RelaunchButton {
  readonly command: string;
  readonly name: string;
  readonly multipleSelection?: boolean;
}

type MenuItem = Command | { separator: true } | { name: string; menu: readonly MenuItem[] };

export interface Manifest {
  readonly name: string;
  readonly id?: string;
  readonly editorType: readonly string[];
  readonly menu?: readonly MenuItem[];
  readonly relaunchButtons?: readonly RelaunchButton[];
}

export function commandsOf({ menu = [] }: Pick<Manifest, 'menu'>): Command[] {
  return menu.flatMap((item) => ('command' in item ? [item] : 'menu' in item ? commandsOf(item) : []));
}
