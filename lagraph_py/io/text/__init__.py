"""From bytes to typed columns: decoding, telling the layout, numbers and dates."""
