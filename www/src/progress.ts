/** How far a job has come, as its worker tells the page. */
export interface Progress {
  comparisons: number;
  best: readonly (number | bigint)[] | null;
}
