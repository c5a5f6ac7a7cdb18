"""The release that computed a result. Certificates record it."""

VERSION = "1.1.0"
