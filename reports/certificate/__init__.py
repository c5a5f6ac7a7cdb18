"""The certificate: a result rounded and worded once, for the PDF, the DCC, the workbook and the screen."""
