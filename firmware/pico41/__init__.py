"""An HP-41 for civil engineers. Only `pico41.api` and `pico41.picture` are public."""

import sys

VERSION = "1.0.0"
ON_MICROPYTHON = sys.implementation.name == "micropython"
