/** What the system says of its processes: from /proc on Linux, where that costs least, and else from `ps`. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

export interface Memory {
  residentBytes: number;
  /** The most that the process ever held, where the system keeps that. */
  highWaterBytes: number;
}

const HAS_PROC = process.platform === 'linux';

/** Empty once the process has ended. */
function readProc(id: number, file: string): string {
  try {
    return readFileSync(`/proc/${id}/${file}`, 'latin1');
  } catch {
    return '';
  }
}

function listWithPs(field: string): Map<number, number> {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=', '-o', `${field}=`], { encoding: 'utf8' }).split('\n');
  return new Map(lines.map((line) => line.trim().split(/\s+/).map(Number) as [number, number]));
}

function readParents(): Map<number, number> {
  if (!HAS_PROC) return listWithPs('ppid');
  const ids = readdirSync('/proc').map(Number).filter(Number.isInteger);
  return new Map(ids.map((id) => [id, Number(/^.*\) \S (\d+)/s.exec(readProc(id, 'stat'))?.[1])]));
}

/** The process and all its descendants. */
export function processTree(root: number): number[] {
  const parents = readParents();
  const tree = new Set([root]);
  for (const member of tree) {
    for (const [id, parent] of parents) if (parent === member) tree.add(id);
  }
  return [...tree];
}

export function readMemory(ids: number[]): Memory[] {
  if (!HAS_PROC) {
    const kibibytes = listWithPs('rss');
    const sizes = ids.map((id) => 1024 * (kibibytes.get(id) ?? 0));
    return sizes.map((bytes) => ({ residentBytes: bytes, highWaterBytes: bytes }));
  }
  return ids.map((id) => {
    const status = readProc(id, 'status');
    const bytes = (field: RegExp): number => 1024 * Number(field.exec(status)?.[1] ?? 0);
    return { residentBytes: bytes(/VmRSS:\s*(\d+)/), highWaterBytes: bytes(/VmHWM:\s*(\d+)/) };
  });
}

const CLOCK_TICKS_PER_SECOND = 100;

/** The processor time that all its threads have used. NaN where there is no /proc. */
export function readCpuSeconds(id: number): number {
  const [user, system] = readProc(id, 'stat')
    .replace(/^.*\) /s, '')
    .split(' ')
    .slice(11, 13);
  return (Number(user) + Number(system)) / CLOCK_TICKS_PER_SECOND;
}

/** Kills a group by its leader's id negated, or one process by its id. */
export function kill(id: number): void {
  try {
    process.kill(id, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}
