"""What both executables run. The one without a console takes every argument for a file."""

import sys
from pathlib import Path

if Path(sys.executable).stem.lower().endswith("-window"):
    from vajamfor.gui.launch import launch

    sys.exit(launch([Path(word) for word in sys.argv[1:]]))
else:
    from vajamfor.cli import main

    sys.exit(main())
