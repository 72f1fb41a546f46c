/** How long work talks to whoever started it, without knowing about terminals. */
export interface Observer {
  warn(message: string): void;
  /** Cheap to call often; the receiver decides whether anything is drawn. */
  progress(label: string, done: number, total: number): void;
}

export const SILENT: Observer = { warn() {}, progress() {} };
