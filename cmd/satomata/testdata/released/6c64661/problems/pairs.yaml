{"kind": "commafree", "length": 2, "alphabet": 4, "size": 5}
