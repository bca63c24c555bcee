"""The fields of each kind of record, and the code that turns entries into values and values into triples. Internal."""
