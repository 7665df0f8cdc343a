"""One module per task. Each returns its answer with a certificate that has been verified."""
