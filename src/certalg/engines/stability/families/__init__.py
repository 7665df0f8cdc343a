"""The stability of filters whose coefficients depend on parameters in a box."""
