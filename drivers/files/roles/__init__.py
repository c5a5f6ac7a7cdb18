"""Step 3 for a job: which tables hold its readings, and what each column is used for."""
