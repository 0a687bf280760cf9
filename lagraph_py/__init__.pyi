from . import bench as bench
from . import datasets as datasets
from . import distributed as distributed
from . import errors as errors
from . import io as io
from . import notation as notation
from . import plot as plot
from .algorithms.centrality.betweenness import betweenness as betweenness
from .algorithms.centrality.pagerank import pagerank as pagerank
from .algorithms.communities.louvain import louvain as louvain
from .algorithms.communities.propagation import label_propagation as label_propagation
from .algorithms.communities.propagation import peer_pressure as peer_pressure
from .algorithms.communities.quality import modularity as modularity
from .algorithms.communities.quality import ratio_cut as ratio_cut
from .algorithms.communities.spectral.clustering import SpectralPartition as SpectralPartition
from .algorithms.communities.spectral.clustering import (
    p_spectral_clustering as p_spectral_clustering,
)
from .algorithms.communities.spectral.clustering import spectral_clustering as spectral_clustering
from .algorithms.paths.all_pairs import all_pairs_shortest_paths as all_pairs_shortest_paths
from .algorithms.paths.bfs import bfs_levels as bfs_levels
from .algorithms.paths.bfs import bfs_parents as bfs_parents
from .algorithms.paths.bfs import multi_source_bfs as multi_source_bfs
from .algorithms.paths.shortest_paths import shortest_paths as shortest_paths
from .algorithms.structure.components import connected_components as connected_components
from .algorithms.triangles.counts import local_clustering as local_clustering
from .algorithms.triangles.counts import triangle_count as triangle_count
from .algorithms.triangles.counts import triangles_per_vertex as triangles_per_vertex
from .algorithms.triangles.listing import TriangleBatch as TriangleBatch
from .algorithms.triangles.listing import triangles as triangles
from .algorithms.triangles.surveys import closure_times as closure_times
from .algorithms.triangles.surveys import degree_triples as degree_triples
from .algorithms.triangles.surveys import triangle_survey as triangle_survey
from .algorithms.triangles.truss import k_truss as k_truss
from .errors import ArgumentError as ArgumentError
from .errors import ConvergenceWarning as ConvergenceWarning
from .errors import DownloadError as DownloadError
from .errors import FormatError as FormatError
from .errors import LAGraphError as LAGraphError
from .errors import LAGraphWarning as LAGraphWarning
from .errors import MissingExtraError as MissingExtraError
from .errors import NegativeCycleError as NegativeCycleError
from .errors import TooLargeError as TooLargeError
from .errors import VertexNotFound as VertexNotFound
from .graph import Graph as Graph
from .io import read as read
from .io import read_partition as read_partition
from .io import write as write
from .resources import get_threads as get_threads
from .resources import set_threads as set_threads
from .results import EdgeMap as EdgeMap
from .results import PairMap as PairMap
from .results import Partition as Partition
from .results import VertexMap as VertexMap

__version__: str
