"""A simulation's statistics as a picture."""

from io import BytesIO

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from bot.messages.formatting import shorten
from bot.rendering.faction_colours import COLOURS
from bot.simulation.statistics import FAIR, Statistics

_PLAIN, _UNFAIR, _FAIR = (COLOURS[name].hex for name in ("blue", "red", "green"))


def plot(title: str, statistics: Statistics) -> bytes:
    figure = Figure((11, 6), dpi=120, layout="constrained")
    figure.suptitle(shorten(title, 100), fontsize=14, parse_math=False)
    panels = figure.subplot_mosaic("SB;SK", width_ratios=(3, 2))
    _shares(panels["S"], statistics)
    _by_turn(panels["B"], "Battles in each turn", statistics.battles_by_turn)
    _by_turn(
        panels["K"],
        "Knock-outs per 100 games",
        [100 * n / statistics.games for n in statistics.knock_outs_by_turn],
    )
    for panel in panels.values():
        panel.spines[["top", "right"]].set_visible(False)
    png = BytesIO()
    figure.savefig(png, format="png")
    return png.getvalue()


def _shares(panel: Axes, statistics: Statistics) -> None:
    shares = statistics.shares
    panel.axhspan(*FAIR, color=_FAIR, alpha=0.12, linewidth=0, label=f"Fair: {FAIR[0]} to {FAIR[1]}")
    panel.axhline(1, color=_FAIR, linewidth=1)
    for column, share in enumerate(shares.values()):
        colour = _UNFAIR if share.is_unfair else _PLAIN
        panel.vlines(column, share.low, share.high, colour, linewidth=2)
        panel.plot(column, share.share, "o", color=colour, markersize=8)
    panel.set_xticks(range(len(statistics.wins)), [str(start) for start in statistics.wins])
    panel.set(
        title="Share of wins, with its 95% interval" if shares else "No game was won",
        xlabel="Start",
        ylabel="Times an equal share",
        xlim=(-0.5, len(statistics.wins) - 0.5),
        ylim=(0, max([2, *(share.high * 1.05 for share in shares.values())])),
    )
    panel.legend(frameon=False)


def _by_turn(panel: Axes, title: str, heights: list[float]) -> None:
    panel.bar(range(1, len(heights) + 1), heights, color=_PLAIN)
    panel.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    panel.set(title=title, xlabel="Turn", xlim=(0.4, len(heights) + 0.6), ylim=(0, max(heights) * 1.1 or 1))
