/-! ## On the closed polydisc, the real part of a polynomial is at most the sum of its coefficients' moduli -/

namespace Reflection
open Lean.Grind.CommRing (Poly Mon)
attribute [local instance] Semiring.natCast Ring.intCast

variable {K : Type} [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K] [OrderedRing K]

theorem small_one : normSq (1 : Complex K) ≤ 1 := show (1 : K) ^ 2 + 0 ^ 2 ≤ 1 by grind

theorem small_I : normSq (Complex.I : Complex K) ≤ 1 := show (0 : K) ^ 2 + 1 ^ 2 ≤ 1 by grind

theorem I_sq : (Complex.I : Complex K) ^ 2 = -1 :=
  show Complex.real (1 : K) * Complex.I * Complex.I = -Complex.real 1 by
    ext <;> simp only [Complex.mul_eq, Complex.neg_eq, Complex.real, Complex.I] <;> grind

theorem eq_add_offset {F : Type} [Field F] [IsCharP F 0] {a c : F} (n : Nat) (h : n ≠ 0) :
    a = c + OfNat.ofNat n * (a - c) / OfNat.ofNat n := by
  have := Field.mul_inv_cancel (Field.natCast_ne_zero (α := F) h)
  rw [Field.div_eq_mul_inv, Semiring.ofNat_eq_natCast n]
  generalize (n : F)⁻¹ = inverse, (n : F) = number at this
  grind

theorem small_mul {z w : Complex K} (g : normSq z ≤ 1) (h : normSq w ≤ 1) : normSq (z * w) ≤ 1 := by
  have product : normSq (z * w) = normSq z * normSq w := by simp only [normSq, Complex.mul_eq]; grind
  have := OrderedRing.sq_nonneg (a := z.re)
  have := OrderedRing.sq_nonneg (a := z.im)
  have := OrderedRing.mul_le_mul_of_nonneg_left h (show 0 ≤ normSq z by unfold normSq; grind)
  grind

theorem small_atoms (atoms : List (Complex K)) (h : ∀ z ∈ atoms, normSq z ≤ 1) (next index : Nat) :
    normSq ((atomsOf next atoms).get index) ≤ 1 := by
  induction atoms generalizing next with
  | nil => exact show (0 : K) ^ 2 + 0 ^ 2 ≤ 1 by grind
  | cons z atoms ih =>
    have ⟨first, others⟩ := List.forall_mem_cons.mp h
    show normSq ((Nat.ble next index).rec z ((atomsOf (next + 1) atoms).get index)) ≤ 1
    cases Nat.ble next index
    · exact first
    · exact ih others _

variable {atoms : Lean.RArray (Complex K)}

theorem small_monomial (h : ∀ index, normSq (atoms.get index) ≤ 1) (m : Mon) :
    normSq (m.denote atoms) ≤ 1 := by
  induction m with
  | unit => exact small_one
  | mult p m ih =>
    refine small_mul ?_ ih
    rw [CommRing.Power.denote_eq]
    induction p.k with
    | zero => exact small_one
    | succ _ ih => exact small_mul ih (h _)

theorem real_part_le (k : Int) {z : Complex K} (h : normSq z ≤ 1) :
    (Complex.real (k : K) * z).re ≤ ((k.natAbs : Int) : K) := by
  have := OrderedRing.sq_nonneg (a := z.im)
  have bound (sign : K) (square : sign ^ 2 = 1) : ((k.natAbs : Int) : K) * (sign * z.re) ≤ (k.natAbs : Int) := by
    have := OrderedRing.sq_nonneg (a := z.re - sign)
    have := OrderedRing.mul_le_mul_of_nonneg_left (show sign * z.re ≤ 1 by unfold normSq at h; grind)
      (OrderedRing.nonneg_intCast_of_nonneg (R := K) k.natAbs (by omega))
    rwa [Semiring.mul_one] at this
  generalize k.natAbs = n, Int.natAbs_eq k = cases at bound
  simp only [Complex.mul_eq, Complex.real]
  rcases cases with rfl | rfl
  · have := bound 1 (by grind); grind
  · have := bound (-1) (by grind); rw [Ring.intCast_neg]; grind

def sumOfModuli : Poly → Nat
  | .num k => k.natAbs
  | .add k _ p => k.natAbs + sumOfModuli p

theorem real_part_le_sum (h : ∀ index, normSq (atoms.get index) ≤ 1) (p : Poly) :
    (p.denote atoms).re ≤ ((sumOfModuli p : Int) : K) := by
  induction p with
  | num k => have := real_part_le k (small_one (K := K)); rwa [Semiring.mul_one] at this
  | add k m p ih =>
    have := real_part_le k (small_monomial h m)
    show (Complex.real (k : K) * m.denote atoms).re + (p.denote atoms).re ≤ _
    rw [sumOfModuli, Int.natCast_add, Ring.intCast_add]
    exact OrderedAdd.add_le_add this ih

/-- `n = e + b * q`, where the coefficients of `e` are integers whose moduli add up to less than `n`. -/
theorem ne_zero_on_polydisc {setting : Setting} {point : Point (Complex K)} (fits : point.Fits setting)
    (atoms : List (Complex K)) (small : ∀ z ∈ atoms, normSq z ≤ 1) (b q e : Term) (n : Nat)
    (values : (Point.inField atoms).value e = point.value e := by rfl)
    (sum : setting.equal (e + b * q) (.number n) := by decide +kernel)
    (integral : e.isDefined (.num 1) && (e.form (.num 1)).power == 0 := by decide +kernel)
    (less : sumOfModuli (e.form (.num 1)).top < n := by decide +kernel) : point.value b ≠ 0 := by
  intro zero
  have equal : point.value e + point.value b * point.value q = Complex.real (OfNat.ofNat n) := fits.equal _ _ sum
  have ⟨defined, power⟩ := Bool.and_eq_true_iff.mp integral
  have top := form_eq_value ((Point.inField atoms).plain any_characteristic).inverts defined
  rw [Point.form, show (e.form (Setting.plain 0).denominator).power = 0 from eq_of_beq power, Semiring.pow_zero, Semiring.mul_one] at top
  rw [zero, Semiring.zero_mul, Semiring.add_zero, ← values, ← top] at equal
  have bound := real_part_le_sum (small_atoms atoms small 1) (e.form (.num 1)).top
  rw [show (e.form (.num 1)).top.denote (atomsOf 1 atoms) = _ from equal] at bound
  have := OrderedRing.le_of_intCast_le_intCast (R := K) n _ (Ring.intCast_ofNat (α := K) n ▸ bound)
  omega

end Reflection
