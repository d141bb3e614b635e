import type { IconNode } from 'lucide';
import { type ButtonHTMLAttributes, h, type VNode } from 'preact';

export function Icon({ of }: { of: IconNode }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      {of.map(([tag, attributes]) => h(tag, attributes))}
    </svg>
  );
}

type IconButtonProps = ButtonHTMLAttributes<HTMLButtonElement> & { icon: IconNode; label: string };

export function IconButton({ icon, label, ...rest }: IconButtonProps): VNode {
  return (
    <button type="button" class="quiet icon-button" aria-label={label} title={label} {...rest}>
      <Icon of={icon} />
    </button>
  );
}
