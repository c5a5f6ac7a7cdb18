"""Before the work: choosing or setting up a laboratory, and signing in."""
