/** Something the user can put right. Any other error that reaches the pipeline is our own. */
export class Problem extends Error {
  readonly remedy: string | undefined;

  constructor(text: string, remedy?: string) {
    super(text);
    this.remedy = remedy;
  }
}
