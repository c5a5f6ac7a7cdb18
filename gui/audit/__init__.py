"""The archive, the audit of one certificate, and the audit of the whole."""
