"""simcord's page stays put when a reply arrives below it, often with no sign. This makes it follow.

It builds on simcord's internals, so each new minor version must be tried first.
"""

from typing import Any

from simcord.preview import Preview
from simcord.preview._server import PreviewServer

# Pictures load late, and simcord scrolls back, so the channel's foot is followed until the reader takes over.
_SCRIPT = """
{
  const timeline = document.getElementById("channel-timeline");
  const list = document.getElementById("channel-message-list");
  let newest = 0n, following = false;
  const follow = () => { if (following) timeline.scrollTop = timeline.scrollHeight; };
  new MutationObserver(() => {
    const last = BigInt(list.lastElementChild?.dataset.messageId ?? 0);
    if (last > newest) [newest, following] = [last, newest > 0n];
    follow();
  }).observe(list, { childList: true });
  timeline.addEventListener("scroll", follow, { passive: true });
  const resizing = new ResizeObserver(follow);
  resizing.observe(list);
  resizing.observe(timeline);
  for (const act of ["wheel", "pointerdown", "keydown"]) {
    document.addEventListener(act, () => { following = false; }, { capture: true, passive: true });
  }
}
"""


class _Server(PreviewServer):
    async def _static(self, request: Any) -> Any:
        response = await super()._static(request)
        if request.path == "/app.js":
            response.text += _SCRIPT
        return response


def with_auto_scroll(page: Preview) -> Preview:
    """Call it before the page is served."""
    page._server = _Server(page)
    return page
