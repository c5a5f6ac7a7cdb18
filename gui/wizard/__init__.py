"""The wizard that takes a job from its customer to a signed certificate."""
