"""The kit that every PDF is set with: a document is a list of blocks, and `document.render` draws it."""
