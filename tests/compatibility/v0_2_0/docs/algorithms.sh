lagraph summary data/karate.mtx
lagraph run shortest-paths data/les_miserables.csv --source Valjean
lagraph run louvain data/karate.mtx -o groups.csv
lagraph run modularity data/karate.mtx --partition groups.csv
