"""What a result says first, for each kind of certificate."""

# By kind: the sentence for a yes, and that for a no.
# A name in braces is a part of the problem, or is made in headlines.py.
SENTENCES: dict[str, tuple[str, ...]] = {
    "left_inverse": ("{The_matrix} has a left inverse.", "{The_matrix} has no left inverse."),
    "right_inverse": ("{The_matrix} has a right inverse.", "{The_matrix} has no right inverse."),
    "left_inverses": ("These are all left inverses of {the_matrix}.", "{The_matrix} has no left inverse."),
    "groebner": ("This is the reduced Gröbner basis of {polynomial_part}{generators} in {the_order}.",),
    "normal_form": ("This is the normal form of {target} modulo {generators} in {the_order}.",),
    "elimination": ("This generates what is left of {generators} once {eliminated} is eliminated.",),
    "dimension": ("The {complex}zeros of {generators}{off_axes}{in_closure} have dimension {value}.",),
    "standard_monomials": (
        "These are the standard monomials of {polynomial_part}{generators}{up_to_degree} in {the_order}.",
        "{Polynomial_part}{generators} has infinitely many standard monomials.",
    ),
    "lift": (
        "{target} is a combination of {generators}.",
        "{outsider} is not a combination of {generators}.",
    ),
    "radical_lift": (
        "A power of each entry of {target} is a combination of {generators}.",
        "{outsider} has no power that is a combination of {generators}.",
    ),
    "syzygies": ("These rows generate all relations among {generators}.",),
    "free_syzygies": (
        "These rows are a basis of the relations among the rows of {the_matrix}.",
        "The relations among the rows of {the_matrix} have no basis.",
    ),
    "intersection": ("This generates the intersection of {first} and {second}.",),
    "quotient": ("This generates the quotient of {generators} by {divisor}.",),
    "saturation": ("This generates the saturation of {generators} by {divisor}.",),
    "same_module": (
        "{first} and {second} generate the same ideal or module.",
        "{first} and {second} do not generate the same module: "
        "{outsider} is not a combination of {other_side}.",
    ),
    "solve": (
        "The system {equations} = 0 has {count} distinct complex solution{s}{off_axes}.",
        "The system {equations} = 0 has infinitely many complex solutions{off_axes}.",
    ),
    "real_roots": ("{polynomial} has {count} distinct real root{s}.",),
    "complete": (
        "{The_matrix} is part of this invertible matrix.",
        "{The_matrix} is part of no invertible {completed_shape} matrix.",
    ),
    "factor_elementary": (
        "{The_matrix} is a product of elementary matrices and a diagonal of units.",
        "{The_matrix} is no product of elementary matrices and a diagonal of units.",
    ),
    "reduce_column": (
        "These elementary steps take {column} to the first unit vector.",
        "No elementary steps take {column} to a unit vector.",
    ),
    "normalize_laurent": ("A substitution of monomials takes {polynomial} to this normalized form.",),
    "causal_conversion": (
        "This column is unimodular over the polynomials exactly if {column} is over the Laurent polynomials.",
    ),
    "factor_matrix": (
        "{The_matrix} is the product of these factors, whose determinants are {determinants}.",
        "{The_matrix} has no factors whose determinants are {determinants}.",
    ),
    "divisor": (
        "{The_matrix} has a greatest {side} divisor.",
        "{The_matrix} has no {side} divisor that leaves coprime maximal minors.",
    ),
    "primitive_factorization": ("{The_matrix} has a primitive factorization in {variable}.",),
    "is_minor_prime": (
        "The maximal minors of {the_matrix} are coprime.",
        "The maximal minors of {the_matrix} have a common factor.",
    ),
    "hermite_form": ("This is the Hermite form of {the_matrix} in {variable}{up_to_scalars}.",),
    "smith_form": ("This is the Smith form of {the_matrix} in {variable}{up_to_scalars}.",),
    "bezout_identity": (
        "A combination of the rows of {the_matrix} is non-singular and free of {variable}.",
        "No combination of the rows of {the_matrix} is non-singular and free of {variable}.",
    ),
    "matrix_fraction": ("This is a {coprime} {side} fraction of {transfer}.",),
    "smith_mcmillan_form": ("This is the diagonal of the Smith-McMillan form of {transfer}.",),
    "is_structurally_stable": (
        "The transfer matrix {transfer} is {stable}.",
        "The transfer matrix {transfer} is not {stable}.",
    ),
    "is_stable": ("{System} is {stable}.", "{System} is not {stable}."),
    "stability_radius": ("{System} has a stability radius between {bracket}.",),
    "gain_bound": (
        "{System} has an l1 gain of at most {bound}.",
        "{System} is not stable, and has no finite l1 gain.",
    ),
    "gain_exceeds": ("{System} has an l1 gain above {level}.", "{System} has an l1 gain of at most {level}."),
    "stable_range": ("The loop with the denominator {denominator} is {stable} {intervals}.",),
    "stable_on_box": ("{System} is {stable} for all {box}.", "{System} is not {stable} for some {box}."),
    "stays_stable": (
        "The denominator {factors} stays {stable} when {moving} move by {real_amounts}up to {step}.",
        "The denominator {factors} is not always {stable} when {moving} move by up to {step}.",
    ),
    "response_range": (
        "{System} has on the band a magnitude of at least {extremes}.",
        "{System} has a pole on the band.",
    ),
    "meets_mask": ("{System} meets the mask.", "{System} does not meet the mask."),
    "is_nonnegative": ("{inequality} holds {everywhere}.", "It is not true that {inequality} {everywhere}."),
    "is_feasible": ("A real point has {conditions}.", "No real point has {conditions}."),
    "minimum": (
        "The infimum of {polynomial}{on_conditions} is between {bracket}.",
        "{polynomial} has no finite infimum{on_conditions}: {why_no_infimum}.",
    ),
    "sum_of_squares": (
        "{polynomial} is a sum of squares.",
        "{polynomial} is not a sum of squares of real polynomials.",
    ),
    "spectral_factor": (
        "{product} has a minimum-phase spectral factor{within}.",
        "{product} is negative somewhere on the unit circle, and has no spectral factor.",
    ),
    "mcclellan": (
        "This is the McClellan transformation of {filters}.",
        "The transform {transform} leaves [-1, 1] on the torus.",
    ),
    "is_paraunitary": (
        "{The_matrix} is paraunitary{in_columns}{within_each}.",
        "{The_matrix} is not paraunitary{in_columns}{within_each}.",
    ),
    "factor_paraunitary": (
        "{The_matrix} is a product of a delay, paraunitary stages of degree one and a constant.",
        "{The_matrix} is no product of a delay, paraunitary stages of degree one and a constant.",
    ),
    "approximate_stages": (
        "{The_matrix} is a product of a delay, paraunitary stages of degree one and a constant{within_each}.",
    ),
    "complete_paraunitary": (
        "{The_matrix} is part of this paraunitary one.",
        "{The_matrix} is not orthonormal, and is part of no square paraunitary matrix "
        "of the shape {completed_shape}.",
    ),
    "paraunitary_near": (
        "This is exactly paraunitary, and each coefficient is within {distance} of that of {the_matrix}.",
    ),
    "check_reconstruction": (
        "The synthesis filters {synthesis} undo the analysis filters {analysis}{after_delay}{within_each}.",
        "The synthesis filters {synthesis} do not undo the analysis filters {analysis}{within_each}.",
    ),
    "approximate_inverse": (
        "These filters undo {the_matrix}{within}.",
        "No FIR filters undo {the_matrix} within any tolerance below 1.",
    ),
    "least_energy_synthesis": (
        "These filters undo {the_matrix} without delay, with the least energy on the support.",
        "No filters on the support undo {the_matrix} without delay.",
    ),
    "approximate_least_energy": (
        "These filters on the support undo {the_matrix}{within}.",
        "No filters on the support undo {the_matrix} without delay{within}.",
    ),
    "lifting_steps": ("{The_matrix} has these lifting steps.", "{The_matrix} has no exact lifting steps."),
    "approximate_lifting": ("{The_matrix} has these lifting steps{within_each}.",),
    "invert_rate_converter": (
        "This filter undoes the rate converter with the filter {filter}.",
        "No FIR filter undoes the rate converter with the filter {filter}.",
    ),
    "approximate_converter": (
        "This filter undoes the rate converter with the filter {filter}{within}.",
        "No FIR filter undoes the rate converter with the filter {filter} within any tolerance below 1.",
    ),
    "audit": ("The claimed answer is right{after_delay}.", "The claimed answer is wrong."),
}
# Where one kind of certificate serves several questions.
GCD_SENTENCE = "This is the greatest common divisor of {matrix}."
COMMON_DIVISOR_SENTENCE = "This is a greatest common {side} divisor of {both_matrices}."
MODULE_DIMENSION_SENTENCE = "The quotient by the rows of {generators} has dimension {value}."
# Where the matrix is that of a filter bank.
BANK_SENTENCES = {
    "left_inverse": (
        "These synthesis filters undo {the_matrix}.",
        "No FIR filters undo {the_matrix} exactly.",
    ),
    "left_inverses": (
        "These are all FIR banks that undo {the_matrix} without delay.",
        "No FIR filters undo {the_matrix} exactly.",
    ),
    "complete": (
        "{The_matrix} is part of this bank, which reconstructs.",
        "{The_matrix} is part of no critically sampled FIR bank that reconstructs.",
    ),
    "complete_paraunitary": (
        "{The_matrix} is part of this paraunitary one.",
        "{The_matrix} is not orthonormal, and is part of no critically sampled paraunitary bank.",
    ),
}
# The algebraic kinds whose sentences need no word on a Laurent ring: it is the only one, or they name it.
WITHOUT_LAURENT_CLAUSE = (
    "groebner",
    "standard_monomials",
    "normalize_laurent",
    "causal_conversion",
    "invert_rate_converter",
    "audit",
)
