import { posix } from 'node:path';
import type { Measurement } from '../../measure/types.js';
import type { SourceFile } from '../../source/types.js';
import { FUNCTION_COLUMNS, functionValues } from './functions.js';
import type { Database, Statement } from './sqlite.js';

/** What is stored of one version of a file. */
export interface FileRecord extends Measurement {
  /** One for each function. */
  textHashes: ArrayLike<number>;
  /** Why its functions are unknown. */
  problem?: string;
}

/** Versions of a file arrive together and share most functions, so a short memory spares most look-ups. */
const REMEMBERED_FUNCTIONS = 5000;

/** All that a measurement depends on besides the content: the extension can choose the grammar. */
export function readAs({ path, language }: SourceFile): string {
  return `${language} ${posix.extname(path).toLowerCase()}`;
}

/** The measured versions of files. A function is stored once, however many of them hold it. */
export class FileStore {
  private readonly findFile: Statement<number>;
  private readonly addFile: Statement;
  private readonly findFunction: Statement<number>;
  private readonly addFunction: Statement;
  private readonly addPlacement: Statement;
  private readonly recent = new Map<number, { id: number; values: unknown[] }>();

  constructor(db: Database) {
    const idWhere = (clause: string): Statement<number> =>
      db.prepare<unknown[], number>(`SELECT id FROM ${clause}`).pluck();
    const matches = FUNCTION_COLUMNS.map((column) => `${column} IS ?`).join(' AND ');
    const blanks = FUNCTION_COLUMNS.map(() => '?').join(', ');
    this.findFile = idWhere('files WHERE blob = ? AND read_as = ?');
    this.findFunction = idWhere(`functions WHERE ${matches}`);
    this.addFile = db.prepare('INSERT INTO files VALUES (NULL, ?, ?, ?, ?, ?)');
    this.addFunction = db.prepare(
      `INSERT INTO functions (${FUNCTION_COLUMNS.join(', ')}) VALUES (${blanks})`,
    );
    this.addPlacement = db.prepare('INSERT INTO file_functions VALUES (?, ?, ?, ?)');
  }

  idOf(file: SourceFile): number | undefined {
    return this.findFile.get(file.blob, readAs(file));
  }

  add(file: SourceFile, { language, lines, functions, textHashes, problem }: FileRecord): void {
    const fileId = this.addFile.run(file.blob, readAs(file), language, lines, problem).lastInsertRowid;
    functions.forEach((fn, position) => {
      const textHash = textHashes[position]!;
      const id = this.functionId(textHash, functionValues(fn, language, textHash));
      this.addPlacement.run(fileId, position, id, fn.line);
    });
  }

  private functionId(textHash: number, values: unknown[]): number {
    const known = this.recent.get(textHash);
    if (known?.values.every((value, at) => value === values[at])) return known.id;
    const id = this.findFunction.get(values) ?? Number(this.addFunction.run(values).lastInsertRowid);
    if (this.recent.size >= REMEMBERED_FUNCTIONS) this.recent.clear();
    this.recent.set(textHash, { id, values });
    return id;
  }
}
