"""From any table to edges: the columns' roles, labels and adjacency tables. It knows no Graph."""
