"""Step 5: the readings, and the tests and conditions that go with them."""
