"""Print the certified defect of every discrete wavelet in PyWavelets, whose taps are doubles."""

import pywt

import certalg

print("| Wavelet | Reconstruction defect | Error bound | Orthogonality defect |\n|---|---|---|---|")
for name in pywt.wavelist(kind="discrete"):
    analysis, synthesis = certalg.from_pywt(name)
    pair = certalg.check_reconstruction(analysis, synthesis)
    orthogonality = (
        f"{float(certalg.is_paraunitary(analysis).defect):.1e}" if pywt.Wavelet(name).orthogonal else ""
    )
    print(f"| {name} | {float(pair.defect):.1e} | {float(pair.error_bound):.1e} | {orthogonality} |")
