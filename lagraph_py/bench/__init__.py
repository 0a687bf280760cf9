"""Time our algorithms beside other libraries', with every answer verified. See `run`."""

from .loading import load
from .mpi import scaling
from .report import Measurement, Report
from .runner import run

__all__ = ["Measurement", "Report", "load", "run", "scaling"]
