"""The point book's pages, and what its keys in a program do."""

# From within a page's own import, this one would overflow the Pico's stack.
import pico41.points.book  # noqa: F401
