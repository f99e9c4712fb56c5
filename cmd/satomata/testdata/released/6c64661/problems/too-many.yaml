{"kind": "commafree", "length": 4, "alphabet": 4, "size": 58}
