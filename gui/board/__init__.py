"""The job board and the front desk."""
