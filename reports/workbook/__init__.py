"""The Excel workbook: the calculation again, as live formulas that an assessor can follow and change."""
