import shutil
import subprocess
from pathlib import Path

import pkcs11
import pytest
from asn1crypto.x509 import Certificate
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat, pkcs12
from pkcs11.util.x509 import decode_x509_certificate

from anchorcase.cli.password import VARIABLE
from anchorcase.signing import verify_pdf

PIN = {VARIABLE: "123456"}


@pytest.fixture
def module():
    tool = shutil.which("softhsm2-util") or pytest.skip("SoftHSM is not installed")
    prefix = Path(tool).resolve().parents[1]
    return next(path for depth in ("", "*/", "*/*/") for path in prefix.glob(f"lib*/{depth}libsofthsm2.so"))


@pytest.fixture
def token(module, keys, issue, tmp_path, monkeypatch):
    """A token named 'office' in a folder of the test's own, with the keys 'rsa' and 'ec'."""
    (tmp_path / "tokens").mkdir()
    (tmp_path / "softhsm.conf").write_text(f"directories.tokendir = {tmp_path / 'tokens'}\n")
    monkeypatch.setenv("SOFTHSM2_CONF", str(tmp_path / "softhsm.conf"))

    def softhsm(*arguments):
        subprocess.run(["softhsm2-util", *arguments, "--pin", PIN[VARIABLE]], check=True, capture_output=True)

    softhsm("--init-token", "--free", "--label", "office", "--so-pin", "654321")
    certificates = {}
    for number, (label, path) in enumerate({"rsa": keys / "prepared.p12", "ec": issue("Checker")}.items(), 1):
        key, certificate, _ = pkcs12.load_key_and_certificates(path.read_bytes(), None)
        (tmp_path / "key").write_bytes(key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()))
        softhsm("--import", tmp_path / "key", "--token", "office", "--label", label, "--id", f"0{number}")
        certificates[bytes([number])] = Certificate.load(certificate.public_bytes(Encoding.DER)).dump()
    library = pkcs11.lib(str(module))
    with library.get_token(token_label="office").open(rw=True, user_pin=PIN[VARIABLE]) as session:
        for key_id, der in certificates.items():
            stored = {pkcs11.Attribute.ID: key_id, pkcs11.Attribute.TOKEN: True}
            session.create_object(decode_x509_certificate(der) | stored)
    library.finalize()
    return ["--pkcs11", module]


def test_rsa_and_ec_keys_on_a_token_sign(run, package, token, keys, tmp_path, poppler):
    for role, label in (("checked", "ec"), ("approved", "rsa")):
        labels = ["--token-label", "office", "--key-label", label]
        result = run("sign", package, *token, *labels, "--role", role, env=PIN)
        assert result.exit_code == 0, result.output
    found = verify_pdf(package.read_bytes(), [keys / "prepared.pem", tmp_path / "Checker.pem"])
    assert (found.unaltered, found.trusted, found.unsigned_roles) == (True, True, ())
    assert poppler(package.read_bytes(), "pdfsig", "-nocert").count("Signature is Valid.") == 3


def test_each_mistake_is_named_and_leaves_the_package(run, package, token, signed_once):
    for arguments, environment, message in (
        ([*token, "--key-label", "ec"], {VARIABLE: "000000"}, "the PIN is wrong"),
        ([*token, "--key-label", "ec"], {}, f"set {VARIABLE}"),
        ([*token, "--token-label", "home"], PIN, "choose among 'office'"),
        (token, PIN, "choose among 'ec', 'rsa'"),
        ([*token, "--key-label", "other"], PIN, "no key was found"),
        (["--pkcs11", "missing.so"], PIN, "cannot be loaded"),
        ([*token, "--key", "me.p12"], PIN, "either"),
        ([], PIN, "either"),
    ):
        result = run("sign", package, *arguments, "--role", "checked", env=environment)
        assert (result.exit_code, message in result.stderr) == (2, True), result.output
    assert package.read_bytes() == signed_once
