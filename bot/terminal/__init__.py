"""The subcommands of `tumult`.

Private: nothing in this package is a stable interface.
"""
