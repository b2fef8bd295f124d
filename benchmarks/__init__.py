"""Studies, claims, convergence, verdicts, the runner and its reports."""
