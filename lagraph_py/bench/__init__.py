"""Time our algorithms beside other libraries', with every answer verified. See `run`."""

from .comparison import Comparison, compare
from .loading import load
from .mpi import scaling
from .report import Measurement, Report
from .runner import run

__all__ = ["Comparison", "Measurement", "Report", "compare", "load", "run", "scaling"]
