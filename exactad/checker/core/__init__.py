"""What "this is an equilibrium" means, written once, over any Number. Nothing here reads, limits or words."""
