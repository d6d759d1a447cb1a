"""Ways for a request to fail. Each takes the request and a function that would carry it out."""

import json
import socket
import struct

from aiohttp import web


def reply(body, status=200, **headers):
    # discord.py wants exactly this content type, with no charset.
    return web.Response(
        body=json.dumps(body).encode(), status=status, content_type="application/json", headers=headers
    )


def error(status, code=0):
    return reply({"message": f"Error {code}", "code": code}, status)


def invalid(field, problem):
    """Discord's answer to a request that breaks its schema."""

    async def fault(request, carry_out):
        errors = {"_errors": [{"code": "BASE_TYPE_INVALID", "message": problem}]}
        for name in reversed(field.split(".")):
            errors = {name: errors}
        return reply({"message": "Invalid Form Body", "code": 50035, "errors": errors}, 400)

    return fault


def limited(seconds, *, is_global):
    return reply(
        {"message": "Rate limited", "retry_after": seconds, "global": is_global}, 429, Via="1.1 google"
    )


def status(number, *, after=False):
    """With `after`, the request is carried out all the same. A 429 is a proxy's, with no time to wait."""

    async def fault(request, carry_out):
        if after:
            await carry_out()
        return error(number)

    return fault


def rate_limit(seconds):
    async def fault(request, carry_out):
        return limited(seconds, is_global=False)

    return fault


def reset(*, after=False):
    async def fault(request, carry_out):
        if after:
            await carry_out()
        linger = struct.pack("ii", 1, 0)
        request.transport.get_extra_info("socket").setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, linger)
        request.transport.abort()
        return web.Response()

    return fault


async def garbage(request, carry_out):
    """What a broken proxy might answer."""
    request.transport.write(b"this is not HTTP\r\n\r\n")
    request.transport.close()
    return web.Response()


def held(until):
    """The request is carried out, and its answer waits for the event `until`."""

    async def fault(request, carry_out):
        response = await carry_out()
        await until.wait()
        return response

    return fault
