import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

interface Props extends ComponentProps<'button'> {
  readonly icon: LucideIcon;
  readonly label: string;
}

export function IconButton({ icon: Icon, label, ...button }: Props): ReactElement {
  return (
    <button type="button" className="button icon" aria-label={label} title={label} {...button}>
      <Icon />
    </button>
  );
}
