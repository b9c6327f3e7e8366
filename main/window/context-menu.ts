import type { ContextMenuParams, MenuItemConstructorOptions as Item } from 'electron';

type Clicked = Pick<ContextMenuParams, 'isEditable' | 'editFlags'>;

/** For a right click. Empty unless it is on a field, or on text that is selected. */
export function contextMenuTemplate({ isEditable, editFlags }: Clicked): Item[] {
  const copy: Item = { role: 'copy', enabled: editFlags.canCopy };
  if (!isEditable) return editFlags.canCopy ? [copy] : [];
  return [
    { role: 'cut', enabled: editFlags.canCut },
    copy,
    { role: 'paste', enabled: editFlags.canPaste },
    { type: 'separator' },
    { role: 'selectAll' },
  ];
}
