"""Filter banks as engineers have them: taps and a sampling matrix."""
