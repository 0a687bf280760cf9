from lagraph_py import distributed

G = distributed.DistributedGraph.rmat(10)  # or .read(path), with the arguments of lg.read
clusters = distributed.peer_pressure(G, iterations=5)

labels, values = clusters.local()  # this rank's part
whole = clusters.gather()  # a Partition on rank 0, and None elsewhere
clusters.write("clusters.csv")
G = distributed.DistributedGraph.read("data/les_miserables.csv")
lightest = distributed.triangle_survey(G, lambda t: t.pq.clip(max=t.pr).clip(max=t.qr))
assert lightest.total() == distributed.triangle_count(G)
