"""Jobs from intake to submission, and the history of their changes."""
