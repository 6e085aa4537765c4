/** Names a stored record. */
export type Receipt = string;

/** A database.Change. */
export interface Change {
  record: string;
  follows?: Receipt;
  replaces?: Receipt[];
  strict: boolean;
}

/** The functions of storage.go, but for their first argument, which takes the outcome. */
export interface Storage {
  openKey(key: string, problem: string): { problem: string; receipts: Receipt[]; records: string[] };
  /** Stores nothing and gives null if the record that it `follows` is gone. */
  write(key: string, problem: string, change: Change): Receipt | null;
  keys(): string[];
  forget(key: string): boolean;
}
