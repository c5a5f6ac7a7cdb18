"""A laboratory's records and workflow: equipment, jobs, people, issue and audit."""
