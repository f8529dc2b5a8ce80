import type { Reporter, TestCase, TestResult } from "@playwright/test/reporter";

/** Passes on what the benchmarks print, and otherwise speaks only of failures. */
export default class Tables implements Reporter {
  onStdOut(chunk: string | Buffer): void {
    process.stdout.write(chunk);
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    for (const error of result.errors) process.stderr.write(`${test.title}: ${error.message}\n`);
  }
}
