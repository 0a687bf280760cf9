"""See the algebra: `trace` lists the steps of a computation, and `show` draws its objects."""

from .pictures import Picture, show
from .tracing import Step, Trace, trace

__all__ = ["Picture", "Step", "Trace", "show", "trace"]
