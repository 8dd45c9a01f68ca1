"""The varbook command, whose usage lines say how it was reached."""

import sys

from varbook.cli import main

if __name__ == "__main__":
    sys.exit(main(program="python run.py"))
