lagraph summary data/les_miserables.csv
lagraph run pagerank data/les_miserables.csv -o ranks.csv
lagraph run pagerank --help
