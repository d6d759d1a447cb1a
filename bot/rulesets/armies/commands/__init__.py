"""What `armies` adds to Tumult's commands.

Private: nothing in this package is a stable interface.
"""
