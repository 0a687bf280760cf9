pip install . && lagraph summary data/les_miserables.csv
pip install ".[test]" && pytest -n 2
