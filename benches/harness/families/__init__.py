"""Where instances come from: an nfa-bench checkout, or a seeded generator."""
