"""Whether the pages of a certificate show the figures that its attachments hold."""
