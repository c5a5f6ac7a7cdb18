"""What only Windows can show. The trial runs this with the installed Python, under wine.

It puts a throw-away key into the user's certificate store, so never run it on a computer that is in use.
"""

import ctypes
import hashlib
import os
from ctypes import byref, c_char_p, c_size_t, c_uint32, c_wchar_p
from typing import Any

from cryptography.hazmat.primitives.asymmetric.padding import PKCS1v15
from cryptography.hazmat.primitives.hashes import SHA256

from drivers.acquisition.awake import keep_awake
from laboratory.workers import Workers
from reports.signing import windows_store
from reports.signing.keys import make_key
from reports.signing.model import WINDOWS_STORE
from reports.signing.tokens import open_token_key, token_keys

_USER_KEYSET, _REPLACE_EXISTING, _KEY_PROV_INFO, _KEY_SPEC_OFFSET, _KEY_EXCHANGE = 0x1000, 3, 2, 40, 1
_LIBRARIES: Any = getattr(ctypes, "windll", None)


class _Blob(ctypes.Structure):
    _fields_ = (("size", c_uint32), ("data", c_char_p))


def _import_key(pkcs12: bytes, password: str) -> None:
    crypt32 = _LIBRARIES.crypt32
    for name in ("PFXImportCertStore", "CertOpenSystemStoreW", "CertEnumCertificatesInStore"):
        getattr(crypt32, name).restype = c_size_t
    imported = c_size_t(crypt32.PFXImportCertStore(byref(_Blob(len(pkcs12), pkcs12)), password, _USER_KEYSET))
    context = c_size_t(crypt32.CertEnumCertificatesInStore(imported, None))
    # Wine records every kind of key that the provider can hold. Windows records this key's own kind.
    place, size = ctypes.create_string_buffer(4096), c_uint32(4096)
    crypt32.CertGetCertificateContextProperty(context, _KEY_PROV_INFO, place, byref(size))
    c_uint32.from_buffer(place, _KEY_SPEC_OFFSET).value = _KEY_EXCHANGE
    crypt32.CertSetCertificateContextProperty(context, _KEY_PROV_INFO, 0, place)
    personal = c_size_t(crypt32.CertOpenSystemStoreW(None, "MY"))
    crypt32.CertAddCertificateContextToStore(personal, context, _REPLACE_EXISTING, None)
    crypt32.CertCloseStore(personal, 0)


def _cng_signs() -> bool:
    """Wine cannot tie a CNG key to a certificate, so this calls the one function with a bare key."""
    ncrypt, provider, key = _LIBRARIES.ncrypt, c_size_t(), c_size_t()
    ncrypt.NCryptOpenStorageProvider(byref(provider), None, 0)
    ncrypt.NCryptCreatePersistedKey(provider, byref(key), "RSA", None, 0, 0)
    ncrypt.NCryptFinalizeKey(key, 0)
    digest = hashlib.sha256(b"text").digest()
    signature, padding = windows_store.sign_with_cng(key.value, digest), c_wchar_p("SHA256")
    return not ncrypt.NCryptVerifySignature(key, byref(padding), digest, 32, signature, len(signature), 2)


def main() -> None:
    with keep_awake() as agreed:
        print("keeps awake:", agreed)
    _import_key(make_key("Made-up signer", "", "throw-away", throwaway=True), "throw-away")
    [(token, _info)] = token_keys(WINDOWS_STORE)
    with open_token_key(token, "") as key:
        public: Any = key.certificate.public_key()
        public.verify(key.sign(b"text"), b"text", PKCS1v15(), SHA256())
    print("CryptoAPI signs: True")
    print("CNG signs:", _cng_signs())
    with Workers() as workers:
        print("a worker answers:", workers.submit(os.getpid)() != os.getpid())


if __name__ == "__main__":
    main()
