/** A job's side of run-job.ts. */

export function readRequest<Request>(): Request {
  return JSON.parse(process.argv[2]) as Request;
}

export function tell<Findings>(findings: Partial<Findings>): void {
  console.log(JSON.stringify(findings));
}

export async function timed<Result>(work: () => Result | Promise<Result>): Promise<[Result, number]> {
  const start = performance.now();
  const result = await work();
  return [result, (performance.now() - start) / 1000];
}
