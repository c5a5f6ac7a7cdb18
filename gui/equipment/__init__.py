"""The equipment register, and the form of each kind of equipment."""
