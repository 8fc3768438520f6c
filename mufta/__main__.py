import sys

from mufta.cli import main

sys.exit(main())
