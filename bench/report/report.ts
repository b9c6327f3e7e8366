import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Failure } from '../measure/measure.ts';
import { type Cell, formatCell, type Unit } from './cells.ts';
import { clearStatus } from './status.ts';

export type Columns<Key extends string> = Record<Key, [heading: string, unit: Unit]>;
export type Row<Key extends string> = Partial<Record<Key, Cell>>;

/** A failure's cause takes the place of the row's first figure that is absent. */
export type AddRow<Key extends string> = (row: Row<Key>, failure?: Failure) => void;

interface Section {
  title: string;
  rows: object[];
  notes: string[];
}

function tableLine(cells: string[]): string {
  return `| ${cells.join(' | ')} |`;
}

/** Prints Markdown and saves JSON after every row, so that an interrupted run loses nothing. */
export class Report {
  hasFaults = false;
  private readonly path: string;
  private readonly setting: Record<string, string>;
  private readonly sections: Section[] = [];

  constructor(path: string, setting: Record<string, string>) {
    this.path = path;
    this.setting = setting;
    mkdirSync(dirname(path), { recursive: true });
    const facts = Object.entries(setting).map(([name, value]) => `- ${name}: ${value}`);
    this.publish(['# Benchmark', '', ...facts]);
  }

  table<Key extends string>(title: string, columns: Columns<Key>): AddRow<Key> {
    const section: Section = { title, rows: [], notes: [] };
    const keys = Object.keys(columns) as Key[];
    const isText = (key: Key): boolean => columns[key][1] === 'text';
    const headings = tableLine(keys.map((key) => columns[key][0]));
    this.sections.push(section);
    this.publish([
      '',
      `## ${title}`,
      '',
      headings,
      tableLine(keys.map((key) => (isText(key) ? '---' : '--:'))),
    ]);

    return (row, failure) => {
      section.rows.push({ ...row, failure });
      const gap = keys.find((key) => !isText(key) && row[key] === undefined) ?? keys[keys.length - 1];
      const shown: Row<Key> = failure ? { ...row, [gap]: failure.cause } : row;
      this.publish([tableLine(keys.map((key) => formatCell(shown[key], columns[key][1])))]);
      if (failure?.kind === 'fault') this.hasFaults = true;
    };
  }

  /** A paragraph under the last table. */
  note(text: string): void {
    this.sections.at(-1)?.notes.push(text);
    this.publish(['', text]);
  }

  /** A note that makes the run fail. */
  fault(text: string): void {
    this.hasFaults = true;
    this.note(text);
  }

  private publish(lines: string[]): void {
    const partial = `${this.path}.partial`;
    writeFileSync(
      partial,
      `${JSON.stringify({ setting: this.setting, sections: this.sections }, null, 2)}\n`,
    );
    renameSync(partial, this.path);
    clearStatus();
    console.log(lines.join('\n'));
  }
}
