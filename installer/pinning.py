"""`python -m installer.pinning [--upgrade]`: writes the hash-pinned lists in `pins/`. It needs uv."""

import argparse
import shutil

from installer.commands import HERE, ROOT, run

PINS = HERE / "pins"
PYTHON_VERSION = "3.11"
EXTRAS = ("postgresql", "token")
_LINUX = "x86_64-manylinux_2_36"  # Debian 12


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--upgrade", action="store_true", help="move to the newest versions allowed")
    upgrade = ["--upgrade"] if parser.parse_args().upgrade else []
    if not shutil.which("uv"):
        raise SystemExit("First run: pip install uv")
    product = [str(ROOT / "pyproject.toml"), *(f"--extra={extra}" for extra in EXTRAS)]
    lists = {
        "linux": [*product, f"--python-platform={_LINUX}"],
        "windows": [*product, "--python-platform=x86_64-pc-windows-msvc", "--constraint=windows.in"],
        "tools": ["tools.in", f"--python-platform={_LINUX}"],
    }
    options = ["--generate-hashes", "--no-header", "--no-annotate", "--only-binary=:all:", *upgrade]
    for name, sources in lists.items():
        target = [f"--python-version={PYTHON_VERSION}", f"--output-file={name}.txt"]
        run("uv", "pip", "compile", *sources, *options, *target, cwd=PINS)


if __name__ == "__main__":
    main()
