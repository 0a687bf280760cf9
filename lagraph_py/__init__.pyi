from . import datasets as datasets
from . import notation as notation
from .algorithms.betweenness import betweenness as betweenness
from .algorithms.bfs import bfs_levels as bfs_levels
from .algorithms.bfs import bfs_parents as bfs_parents
from .algorithms.bfs import multi_source_bfs as multi_source_bfs
from .algorithms.components import connected_components as connected_components
from .algorithms.pagerank import pagerank as pagerank
from .algorithms.shortest_paths import shortest_paths as shortest_paths
from .algorithms.triangle_counts import triangle_count as triangle_count
from .errors import ArgumentError as ArgumentError
from .errors import ConvergenceWarning as ConvergenceWarning
from .errors import FormatError as FormatError
from .errors import LAGraphError as LAGraphError
from .errors import LAGraphWarning as LAGraphWarning
from .errors import MissingExtraError as MissingExtraError
from .errors import NegativeCycleError as NegativeCycleError
from .errors import TooLargeError as TooLargeError
from .errors import VertexNotFound as VertexNotFound
from .graph import Graph as Graph
from .io import read as read
from .resources import get_threads as get_threads
from .resources import set_threads as set_threads
from .results import PairMap as PairMap
from .results import Partition as Partition
from .results import VertexMap as VertexMap

__version__: str
