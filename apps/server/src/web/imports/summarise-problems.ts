/** Counts a file's errors and warnings. If there are more than `maxListed`, errors are listed first. */
export function summariseProblems<Problem extends { severity: 'error' | 'warning' }>(
  problems: Problem[],
  maxListed: number,
): { errors: number; warnings: number; problems: Problem[] } {
  const errors = problems.filter(({ severity }) => severity === 'error');
  const warnings = problems.filter(({ severity }) => severity === 'warning');
  const listed = problems.length <= maxListed ? problems : [...errors, ...warnings].slice(0, maxListed);
  return { errors: errors.length, warnings: warnings.length, problems: listed };
}
