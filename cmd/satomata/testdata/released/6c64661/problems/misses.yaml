{"kind": "commafree", "length": 2, "alphabet": 5, "size": 9}
