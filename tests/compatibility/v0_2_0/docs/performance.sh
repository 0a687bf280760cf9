lagraph bench delaunay:12 data/karate.mtx -a bfs,pagerank --peers scipy -o times.csv --plot times.png
