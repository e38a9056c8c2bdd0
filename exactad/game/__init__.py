"""The game AD(α, δ, G) of arXiv:0812.4206, in exact rationals."""
