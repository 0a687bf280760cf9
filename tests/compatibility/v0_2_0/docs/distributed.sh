mpiexec -n 4 lagraph run peer-pressure data/peer_pressure_example.txt --distributed -o clusters.csv
