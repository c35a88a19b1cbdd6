import type { Finding } from './finding.js';
import type { Result } from './result.js';

/** A result that the first release stored lacks the fields that were added since. Its messages stand in for their parts. */
export function withAddedFields(result: Result): Result {
  const filled = (finding: Partial<Finding> & Pick<Finding, 'message'>): Finding =>
    ({
      limitIs: null,
      found: finding.message,
      remedy: null,
      caveat: null,
      waitsFor: [],
      ...finding,
    }) as Finding;
  return { ...result, findings: result.findings.map(filled), penetrations: result.penetrations ?? [] };
}
