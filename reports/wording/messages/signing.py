from reports.wording import N_

MESSAGES = {
    # Keys
    "signing.name_needed": N_("A signing key needs its holder's name."),
    "signing.password_needed": N_("A signing key is never stored without a password. Give one."),
    "signing.wrong_password": N_("This password does not open the signing key. Type it again."),
    "signing.not_pkcs12": N_(
        "This is not a PKCS#12 key file. Choose the .p12 or .pfx file that holds the private key."
    ),
    "signing.key_file_incomplete": N_(
        "The key file must hold both a private key and its certificate. Export it again with both."
    ),
    "signing.not_a_certificate": N_("This is not an X.509 certificate. Choose a .cer, .crt or .pem file."),
    "signing.not_a_revocation_list": N_("This is not a revocation list. Choose a .crl file."),
    "signing.not_rsa": N_(
        "The key of {name} is not an RSA key. Other kinds, such as ECDSA, cannot sign an archival PDF/A-3 "
        "file. Ask its issuer for an RSA key, or make one here."
    ),
    "signing.key_too_short": N_(
        "The key of {name} has {bits} bits, which is no longer safe. Use one of {least} bits or more."
    ),
    "signing.no_non_repudiation": N_(
        "The key of {name} is not meant for signing documents: it has neither the non-repudiation nor the "
        "digital signature usage. Ask its issuer for a signing key, or make one here."
    ),
    "signing.only_digital_signature": N_(
        "The key of {name} has the digital signature usage, but not non-repudiation. It can sign, but strict "
        "validators may refuse its signatures. Ask its issuer whether it is meant for signing documents."
    ),
    "signing.several_holders": N_(
        "The key file holds signing keys of several people: {names}. Export only the one that you need."
    ),
    "signing.key_expired": N_(
        "The key of {name} expired on {date}. Make or import a new one. What it signed before stays valid."
    ),
    "signing.key_not_yet_valid": N_(
        "The key of {name} is not valid until {date}. Check this computer's date."
    ),
    # Tokens
    "signing.no_token_support": N_(
        "This installation cannot use tokens. Install it with the token option: sprtcal[token]."
    ),
    "signing.bad_token_library": N_(
        "{library} could not be loaded as a PKCS#11 library. Choose the 64-bit .dll or .so file that came "
        "with the token."
    ),
    "signing.no_token_key": N_("No token with a certificate was found. Plug the token in and try again."),
    "signing.token_absent": N_("The token {label} with this key was not found. Plug it in and try again."),
    "signing.wrong_pin": N_("The token {label} refused this PIN. Take care: a few wrong tries lock it."),
    "signing.pin_locked": N_(
        "The PIN of the token {label} is locked or has expired. Reset it with its maker's program."
    ),
    "signing.token_failed": N_("The token {label} failed ({detail}). Plug it in again and retry."),
    # The Windows certificate store
    "signing.needs_windows": N_("This key is in a Windows certificate store. Sign on that Windows computer."),
    "signing.no_store_key": N_("Your Windows certificate store has no certificate with a private key."),
    "signing.not_in_store": N_(
        "The key of {name} is not in this Windows account's certificate store. Sign in to the account that "
        "has it, or plug its card in."
    ),
    "signing.store_failed": N_(
        "Windows could not sign with this key, or you cancelled its question (error {code}). Nothing was "
        "signed. Check that any card is plugged in, and try again."
    ),
    # Time stamps
    "signing.bad_address": N_(
        "Give the time-stamp server's whole address, starting with http:// or https://, with no user name "
        "or password in it."
    ),
    "signing.long_term_needs_server": N_("Long-term validation needs a time-stamp server. Give its address."),
    "signing.stamp_unreachable": N_(
        "The time-stamp server {url} does not answer. Nothing was signed and nothing was lost. Sign again "
        "later, or turn time stamps off in the settings."
    ),
    "signing.stamp_refused": N_(
        "The server {url} gave no usable time stamp. Nothing was signed and nothing was lost. Check its "
        "address in the settings, or sign again later."
    ),
    "signing.authority_unknown": N_(
        "Long-term validation does not know the authority behind the key or the time-stamp server. Nothing "
        "was signed. Add that authority's certificate in the settings."
    ),
    "signing.authority_expired": N_(
        "A certificate behind the key or the time-stamp server is out of date. Nothing was signed. Check "
        "this computer's date, and add the authority's current certificate in the settings."
    ),
    "signing.no_revocation_data": N_(
        "Long-term validation has no current revocation list for the key or the time-stamp server. Nothing "
        "was signed. Add a current list in the settings, or allow it to be fetched."
    ),
    "signing.revoked": N_(
        "The key, or the time-stamp server's, has been revoked by its issuer. Nothing was signed. Use "
        "another."
    ),
    # Signing
    "signing.will_not_sign": N_("This document cannot be signed. {reason}"),
    "signing.no_such_field": N_("This document is not waiting for that signature."),
    "signing.out_of_turn": N_("Another signature must be made before this one."),
    "signing.does_not_verify": N_(
        "The new signature did not verify, so it was discarded. Check that the certificate belongs to the "
        "key, and try the time-stamp server if there is one."
    ),
    # Inspection
    "signing.not_pdf": N_("This is not a PDF file. Choose the certificate's .pdf file."),
    "signing.encrypted": N_(
        "This PDF is encrypted, and certificates never are. Ask the laboratory for the original file."
    ),
    "signing.damaged": N_("The PDF is cut short or damaged. Ask the laboratory for the original file."),
    "signing.unsigned": N_("The document has no signature."),
    "signing.signatures_removed": N_("The document was signed, and its signatures have been removed."),
    "signing.signature_broken": N_("The document is not the one that {name} signed: it has been altered."),
    "signing.stamp_broken": N_("The document does not match its time stamp: it has been altered."),
    "signing.edited": N_("Something was added to the document, or changed in it, after it was signed."),
    "signing.signature_missing": N_("The document is not fully signed. Signatures missing: {count}."),
    "signing.key_not_valid_then": N_("The key of {name} was not valid at the time of signing."),
}
