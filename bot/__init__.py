"""The Discord bot and the command line.

`bot.app.create_bot` is the one stable Python name. Everything else here is private.
"""
