"""A laboratory to try things in. `routine.add_routine_work` fills it as a working laboratory would be."""

from laboratory.demonstration.creation import create_demonstration
from laboratory.demonstration.examples import as_registered, example_jobs, issue_examples

__all__ = ["as_registered", "create_demonstration", "example_jobs", "issue_examples"]
