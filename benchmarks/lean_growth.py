"""The time and memory that Lean needs for dense left inverses: python benchmarks/lean_growth.py

Each row is one run of `lean` on the exported file, beside certalg's own verifier on the certificate.
"""

import tempfile
import time
from pathlib import Path

from families import dense
from processes import run_limited

import certalg
from certalg.lean.running import lean_program

SHAPES = [(2, 3, 1, 2), (2, 3, 1, 4), (3, 4, 1, 2), (2, 3, 1, 6), (3, 4, 1, 3), (2, 4, 2, 4), (3, 4, 1, 4)]
LIMIT = 600


def row(shape: tuple[int, int, int, int]) -> str:
    result = certalg.left_inverse(dense(*shape))
    start = time.process_time()
    certalg.verify(result.certificate)
    verifying = time.process_time() - start
    terms = sum(len(entry) for entries in result.value for entry in entries)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "Claim.lean"
        path.write_text(certalg.to_lean(result.certificate), "utf-8")
        size = path.stat().st_size
        # Lean reserves far more address space than it uses.
        ended = run_limited([lean_program(), str(path)], "", LIMIT, address_space=None)
    if ended.status:
        raise SystemExit(f"Lean failed on {shape}: {ended.output[:500]}")
    figures = f"{ended.seconds:.1f} | {ended.megabytes:,.0f} | {ended.seconds / verifying:,.0f}"
    return f"| {shape} | {terms:,} | {size / 1000:,.0f} | {figures} |"


if __name__ == "__main__":
    print("| Inverse | Its terms | File, kB | Lean, s | Peak, MB | Ratio to certalg's verifier |")
    print("|---|---|---|---|---|---|")
    for shape in SHAPES:
        print(row(shape), flush=True)
