import type { WorkspaceUse } from '../../app/api/workspace.ts';
import { formatTable, left, right } from './table.ts';
import { formatBytes, harmless } from './text.ts';

type Line = [kind: string, name: string, bytes: number, note: string];

export function describeWorkspace({ directory, bytes, freeBytes, ...use }: WorkspaceUse): string {
  const lines = [
    ...use.datasets.map(({ name, bytes }): Line => ['data set', name, bytes, '']),
    ...use.models.map(({ name, bytes }): Line => ['model', name, bytes, '']),
    ...use.runs.map(({ id, name, source, bytes }): Line => ['run', String(id), bytes, name ?? source]),
    ...use.leftovers.map(({ kind, bytes, loss }): Line => ['leftovers', kind, bytes, loss]),
  ];
  const heading = `${harmless(directory)} takes ${formatBytes(bytes)}. Its disk has ${formatBytes(freeBytes)} free.`;
  if (lines.length === 0) return heading;
  const table = formatTable<Line>(lines, [
    left('Kind', (line) => line[0]),
    left('Name', (line) => line[1]),
    right('Size', (line) => formatBytes(line[2])),
    left('', (line) => line[3]),
  ]);
  return `${heading}\n\n${table}`;
}

export function describeRenamed({ name }: { name: string | null }): string {
  return `Renamed to "${harmless(name ?? '')}".`;
}

export function describeFreed({ deleted, freedBytes }: { deleted?: string; freedBytes: number }): string {
  return `${deleted === undefined ? '' : `Deleted "${harmless(deleted)}". `}Freed ${formatBytes(freedBytes)}.`;
}
