"""What things are worth: rates, bonds and derivatives. May import stats."""
