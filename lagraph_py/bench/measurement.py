"""A row of a benchmark's report."""

from dataclasses import dataclass, field

from .peers import OURS


@dataclass
class Measurement:
    """One library on one algorithm and graph. Times are in seconds, and None unless verified.

    A row with no algorithm stands for a whole graph that failed, and its status has the cause.
    """

    graph: str
    vertices: int
    edges: int
    algorithm: str
    library: str
    method: str
    threads: int
    status: str = "ok"
    median: float | None = None
    fastest: float | None = None
    slowest: float | None = None
    first: float | None = None  # the first run, on a graph with nothing cached
    runs: int = 0
    peak_bytes: int | None = None  # of the first run, above the loaded graph
    process_bytes: int | None = None  # the same peak, of the whole process
    edges_per_second: float | None = None
    speedup: float | None = None  # the fastest peer's median over this one's
    quality: dict[str, float] = field(default_factory=dict)
    ran: str = ""  # the method that our default chose, or what stands in for a peer's own code
    contender: bool = False  # the user's own code, which is no peer
    detail: str = ""  # the traceback of a failure

    @property
    def side(self) -> str:
        return self.library if self.method in ("", "auto") else f"{self.library} {self.method}"

    @property
    def is_peer(self) -> bool:
        return self.library != OURS and not self.contender

    @property
    def cell(self) -> tuple[str, str, int]:
        """What the rows that compete have in common."""
        return self.graph, self.algorithm, self.threads

    @property
    def spread(self) -> float | None:
        """The range of the times, as a share of their median. One run has none."""
        if self.runs > 1 and self.median and self.slowest and self.fastest:
            return (self.slowest - self.fastest) / self.median
        return None
