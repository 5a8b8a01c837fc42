"""`python -m hither` runs the `hither` command."""
import os
import signal
import sys

from ._library import FOLDER

signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # or the command would inherit Python's SIG_IGN
os.execv(FOLDER / "hither", ["hither", *sys.argv[1:]])
