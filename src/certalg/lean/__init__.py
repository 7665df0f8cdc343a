"""Certificates as theorems that Lean's kernel checks. See docs/lean.md."""
