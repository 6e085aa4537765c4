/** The functions of storage.go, but for their first argument, which takes the outcome. */
export interface Storage {
  openKey(key: string, problem: string): { problem: string; ids: number[]; records: string[] };
  write(key: string, problem: string, record: string, replaces: number[]): number;
  keys(): string[];
  forget(key: string): boolean;
}
