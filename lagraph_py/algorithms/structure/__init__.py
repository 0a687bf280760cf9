"""Components, and other parts that a graph is made of."""
