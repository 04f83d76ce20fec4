"""How `aut` and each peer is run and measured."""
