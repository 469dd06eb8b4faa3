"""The parser: a folder or a module for each stage, and `scoring`, which they all use.

The modules that import `cython` are written in its pure-Python syntax. An install compiles them into one
extension, which then stands in for each of them. Without it they run as they are, with the same results.
"""

from kakari.core.extension import load_extension

# Why the core is interpreted, or "" if it is compiled.
WHY_INTERPRETED = load_extension()
