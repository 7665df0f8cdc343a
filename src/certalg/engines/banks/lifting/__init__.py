"""Finding lifting steps, for exact and for rounded taps."""
