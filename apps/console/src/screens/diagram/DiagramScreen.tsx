import type { ReactNode } from 'react';
import { CommandList } from '../../commands/CommandList';

export function DiagramScreen(): ReactNode {
  return <CommandList />;
}
