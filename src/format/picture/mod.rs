//! Drawings of automata: one layout, written as SVG or as TikZ.
