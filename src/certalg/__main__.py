import sys

from certalg.cli import main

sys.exit(main())
