"""Metrology: the scale, the job model, the methods, budgets and cell analysis."""
