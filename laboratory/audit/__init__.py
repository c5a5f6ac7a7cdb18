"""Verification of one certificate or of the whole archive, and audit packs."""
