"""CPython for Windows, from its embeddable zip."""

import re
import tarfile
import zipfile
from pathlib import Path, PurePosixPath

from installer.commands import run, sha256
from installer.licences import Library
from installer.payload import tools_python
from installer.pinning import PINS, PYTHON_VERSION

_STEM = "python" + PYTHON_VERSION.replace(".", "")
_AMD64 = b"PE\0\0\x64\x86"


def fetch_test_runtime(work: Path) -> Path:
    """pip checks the pinned hash before it opens the download."""
    pinned = ("--require-hashes", f"--requirement={PINS / 'test-runtime.txt'}")
    run(tools_python(), "-m", "pip", "download", "--no-deps", *pinned, f"--dest={work / 'download'}")
    [download] = (work / "download").iterdir()
    with tarfile.open(download) as archive:
        [content] = [archive.extractfile(each) for each in archive if each.name.endswith("/data.zip")]
        assert content
        (work / "test-runtime.zip").write_bytes(content.read())
    return work / "test-runtime.zip"


def unpack_runtime(zip_path: Path, folder: Path) -> Library:
    """The runtime will look for modules in `lib` beside `folder`, and nowhere else on the computer."""
    wrong = f"{zip_path} is not python-{PYTHON_VERSION}.x-embed-amd64.zip."
    try:
        with zipfile.ZipFile(zip_path) as archive:
            members = [each for each in archive.infolist() if not each.is_dir()]
            files = {PurePosixPath(each.filename).name: archive.read(each) for each in members}
    except (OSError, zipfile.BadZipFile) as error:
        raise SystemExit(f"{wrong} {error}") from None
    library = files.get(f"{_STEM}.dll", b"")
    version = re.search(rb"\0(%b\.\d+)\0" % re.escape(PYTHON_VERSION).encode(), library)
    if not (version and _AMD64 in library[:1024] and {f"{_STEM}._pth", "LICENSE.txt"} <= files.keys()):
        raise SystemExit(wrong)
    files[f"{_STEM}._pth"] = f"{_STEM}.zip\r\n.\r\n..\\lib\r\n".encode()
    folder.mkdir(parents=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)
    origin = f"{version[1].decode()} (from {zip_path.name}, SHA-256 {sha256(zip_path)})"
    return Library("Python", origin, "PSF-2.0", {"LICENSE.txt": folder / "LICENSE.txt"})
