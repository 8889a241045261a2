"""What the download's program runs: abcgui, or one of its helper processes."""

import sys

from abcgui.system.launching import HELPER_FLAG, unbundle_environment

unbundle_environment()
if sys.argv[1:2] == [HELPER_FLAG]:
    from abcgui.system.helpers import run_helper

    run_helper(*sys.argv[2:])
else:
    from abcgui.cli import main

    sys.exit(main())
