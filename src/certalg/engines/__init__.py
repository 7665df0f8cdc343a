"""Computation. Nothing here knows of problems or certificates, and nothing here is trusted."""
