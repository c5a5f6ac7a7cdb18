"""Documents out: the PDF and its signatures, the workbook and the DCC."""
