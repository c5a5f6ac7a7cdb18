import os
import subprocess
import sys

import pytest

from tests.support import ROOT

# A command that prints more than a pipe holds, or only a line, and then fails.
FAILING = """
import sys, cli.audit, cli.main
cli.audit.run = lambda arguments: print("x" * int(sys.argv[1])) or print("y", file=sys.stderr) or 1
sys.exit(cli.main.main(["audit", "--lab", "."]))
"""


@pytest.mark.parametrize("characters", [10, 200_000])
def test_a_closed_pipe_does_not_change_the_exit_status(characters):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-c", FAILING, str(characters)]
    ended = subprocess.run(command, cwd=ROOT, stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (ended.returncode, ended.stderr.strip()) == (1, b"y")
