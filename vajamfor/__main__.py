import sys

from vajamfor.cli import main

sys.exit(main())
