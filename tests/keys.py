"""Signing keys for tests, made once in each process."""

from functools import cache

from reports.signing.keys import make_key, open_key

PASSWORD = "a test pässword"


@cache
def key_file(name="Demo signer"):
    return make_key(name, "Made-up Laboratory", PASSWORD, throwaway=True)


@cache
def key(name="Demo signer"):
    return open_key(key_file(name), PASSWORD)
