"""Keys in the Windows user's personal certificate store, through CryptoAPI and CNG.

The key never leaves its provider. Windows itself asks for any PIN or password that it has.
"""

import ctypes
import hashlib
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from ctypes import POINTER, byref, c_int, c_size_t, c_uint32, c_void_p, c_wchar_p
from functools import cache
from typing import Any

from cryptography import x509

from engine.problems import Problem
from reports.signing.certificates import check_kind, fit_to_sign, issuers, key_info
from reports.signing.keys import Key
from reports.signing.model import WINDOWS_STORE, KeyInfo, Token

# From wincrypt.h and ncrypt.h.
_KEY_PROV_INFO_PROP_ID = 2
_ACQUIRE_ALLOW_NCRYPT_KEY = 0x10000
_NCRYPT_KEY_SPEC = 0xFFFFFFFF
_PAD_PKCS1 = 2
_CALG_SHA_256 = 0x800C
_HP_HASHVAL = 2
_PP_CONTAINER = 6
_PROV_RSA_AES = 24
_LONGEST_SIGNATURE = 2048  # bytes, of a key of 16384 bits


class _Context(ctypes.Structure):
    """The start of a CERT_CONTEXT."""

    _fields_ = (("encoding", c_uint32), ("data", c_void_p), ("size", c_uint32))


@cache
def _functions() -> dict[str, Any]:
    # Undeclared, ctypes would cut each handle to 32 bits.
    handle, pointer, word, context = c_size_t, c_void_p, c_uint32, POINTER(_Context)
    declared: dict[str, dict[str, tuple[Any, ...]]] = {
        "crypt32": {
            "CertOpenSystemStoreW": (handle, handle, c_wchar_p),
            "CertCloseStore": (c_int, handle, word),
            "CertEnumCertificatesInStore": (context, handle, context),
            "CertFreeCertificateContext": (c_int, context),
            "CertGetCertificateContextProperty": (c_int, context, word, pointer, pointer),
            "CryptAcquireCertificatePrivateKey": (c_int, context, word, pointer, pointer, pointer, pointer),
        },
        "ncrypt": {
            "NCryptSignHash": (word, handle, pointer, pointer, word, pointer, word, pointer, word),
            "NCryptFreeObject": (word, handle),
        },
        "advapi32": {
            "CryptAcquireContextW": (c_int, pointer, c_wchar_p, c_wchar_p, word, word),
            "CryptGetProvParam": (c_int, handle, word, pointer, pointer, word),
            "CryptCreateHash": (c_int, handle, word, handle, word, pointer),
            "CryptSetHashParam": (c_int, handle, word, pointer, word),
            "CryptSignHashW": (c_int, handle, word, pointer, word, pointer, pointer),
            "CryptDestroyHash": (c_int, handle),
            "CryptReleaseContext": (c_int, handle, word),
        },
    }
    load = getattr(ctypes, "WinDLL", None)
    if load is None:
        raise Problem("signing.needs_windows")
    functions = {}
    for library, signatures in declared.items():
        loaded = load(library, use_last_error=True)
        for name, (result, *arguments) in signatures.items():
            functions[name] = getattr(loaded, name)
            functions[name].restype, functions[name].argtypes = result, arguments
    return functions


def _call(name: str, *arguments: Any) -> Any:
    return _functions()[name](*arguments)


def _check(name: str, *arguments: Any) -> Any:
    """For a function that gives zero when it fails."""
    if result := _call(name, *arguments):
        return result
    raise _failure(getattr(ctypes, "get_last_error")())  # noqa: B009


def _failure(code: int) -> Problem:
    return Problem("signing.store_failed", code=f"0x{code & 0xFFFFFFFF:08X}")


@contextmanager
def _listing(name: str) -> Iterator[Iterator[tuple[x509.Certificate, Any]]]:
    """Each certificate with its context, which lasts only until the next is taken."""
    store, context = _check("CertOpenSystemStoreW", 0, name), None

    def entries() -> Iterator[tuple[x509.Certificate, Any]]:
        nonlocal context
        while context := _call("CertEnumCertificatesInStore", store, context):
            data = ctypes.string_at(context.contents.data, context.contents.size)
            try:
                with warnings.catch_warnings(action="ignore"):  # some old roots break the standard
                    certificate = x509.load_der_x509_certificate(data)
            except ValueError:
                continue
            yield certificate, context

    try:
        yield entries()
    finally:
        if context:
            _call("CertFreeCertificateContext", context)
        _call("CertCloseStore", store, 0)


def _with_keys() -> list[x509.Certificate]:
    size = c_uint32()
    with _listing("MY") as entries:
        return [
            certificate
            for certificate, context in entries
            if _call("CertGetCertificateContextProperty", context, _KEY_PROV_INFO_PROP_ID, None, byref(size))
        ]


def _authorities() -> list[x509.Certificate]:
    found = []
    for name in ("MY", "CA", "ROOT"):
        with _listing(name) as entries:
            found += [certificate for certificate, _context in entries]
    return found


def store_keys() -> list[tuple[Token, KeyInfo]]:
    """The certificates that could sign. If there is none, the Problem says why."""
    infos = map(key_info, fit_to_sign(_with_keys(), Problem("signing.no_store_key")))
    return [(Token(library=WINDOWS_STORE, label=info.name, key_id=info.fingerprint), info) for info in infos]


def open_store_key(token: Token) -> Key:
    """The key whose certificate has the fingerprint `token.key_id`."""
    certificate = next((each for each in _with_keys() if key_info(each).fingerprint == token.key_id), None)
    if certificate is None:
        raise Problem("signing.not_in_store", name=token.label)
    check_kind(certificate)

    def sign(data: bytes) -> bytes:
        with _listing("MY") as entries:
            for each, context in entries:
                if each == certificate:
                    return _sign(context, hashlib.sha256(data).digest())
        raise Problem("signing.not_in_store", name=token.label)

    return Key(certificate, issuers(certificate, _authorities()), sign)


def _sign(context: Any, digest: bytes) -> bytes:
    key, spec, must_free = c_size_t(), c_uint32(), c_int()
    outputs = (byref(key), byref(spec), byref(must_free))
    _check("CryptAcquireCertificatePrivateKey", context, _ACQUIRE_ALLOW_NCRYPT_KEY, None, *outputs)
    is_cng = spec.value == _NCRYPT_KEY_SPEC
    try:
        return (
            sign_with_cng(key.value, digest)
            if is_cng
            else _sign_with_cryptoapi(key.value, spec.value, digest)
        )
    finally:
        if must_free.value:
            _call(*(("NCryptFreeObject", key) if is_cng else ("CryptReleaseContext", key, 0)))


def sign_with_cng(key: int, digest: bytes) -> bytes:
    """The RSASSA-PKCS1-v1_5 signature of a SHA-256 digest, by the CNG key with this handle."""
    padding = c_wchar_p("SHA256")  # a BCRYPT_PKCS1_PADDING_INFO is this one pointer
    signature, size = ctypes.create_string_buffer(_LONGEST_SIGNATURE), c_uint32()
    arguments = (key, byref(padding), digest, len(digest))
    # Some providers want a buffer of just the signature's size, which the first call tells.
    for output in (None, signature):
        if status := _call("NCryptSignHash", *arguments, output, size.value, byref(size), _PAD_PKCS1):
            raise _failure(status)
    return signature.raw[: size.value]


def _with_sha256(provider: int) -> int:
    """An imported key's provider often lacks SHA-256. The AES provider opens the same container."""
    name, size, reopened = ctypes.create_string_buffer(1024), c_uint32(1024), c_size_t()
    _check("CryptGetProvParam", provider, _PP_CONTAINER, name, byref(size), 0)
    _check("CryptAcquireContextW", byref(reopened), name.value.decode("mbcs"), None, _PROV_RSA_AES, 0)
    return reopened.value


def _sign_with_cryptoapi(provider: int, spec: int, digest: bytes) -> bytes:
    hashed = c_size_t()
    signature, size = ctypes.create_string_buffer(_LONGEST_SIGNATURE), c_uint32(_LONGEST_SIGNATURE)
    with ExitStack() as opened:
        if not _call("CryptCreateHash", provider, _CALG_SHA_256, 0, 0, byref(hashed)):
            provider = _with_sha256(provider)
            opened.callback(_call, "CryptReleaseContext", provider, 0)
            _check("CryptCreateHash", provider, _CALG_SHA_256, 0, 0, byref(hashed))
        opened.callback(_call, "CryptDestroyHash", hashed)
        _check("CryptSetHashParam", hashed, _HP_HASHVAL, digest, 0)
        _check("CryptSignHashW", hashed, spec, None, 0, signature, byref(size))
    return signature.raw[: size.value][::-1]  # CryptoAPI gives it with its least significant byte first
