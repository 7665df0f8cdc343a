/-! ## The words of the statement: complex numbers -/

/-- `re + im * i`. Over the real numbers, these are the complex numbers. -/
@[ext] structure Complex (K : Type) where
  re : K
  im : K

/-- The square of the modulus. -/
def normSq {K : Type} [Field K] (z : Complex K) : K := z.re ^ 2 + z.im ^ 2

namespace Complex
variable {K : Type} [Field K]
attribute [local instance] Semiring.natCast Ring.intCast

def I : Complex K := ⟨0, 1⟩

instance : Add (Complex K) := ⟨fun z w => ⟨z.re + w.re, z.im + w.im⟩⟩
instance : Neg (Complex K) := ⟨fun z => ⟨-z.re, -z.im⟩⟩
instance : Mul (Complex K) := ⟨fun z w => ⟨z.re * w.re - z.im * w.im, z.re * w.im + z.im * w.re⟩⟩
instance : Inv (Complex K) := ⟨fun z => ⟨z.re / normSq z, -z.im / normSq z⟩⟩

theorem add_eq (z w : Complex K) : z + w = ⟨z.re + w.re, z.im + w.im⟩ := rfl
theorem neg_eq (z : Complex K) : -z = ⟨-z.re, -z.im⟩ := rfl
theorem mul_eq (z w : Complex K) : z * w = ⟨z.re * w.re - z.im * w.im, z.re * w.im + z.im * w.re⟩ := rfl

def real (a : K) : Complex K := ⟨a, 0⟩

def power (z : Complex K) : Nat → Complex K
  | 0 => real 1
  | n + 1 => power z n * z

instance : CommRing (Complex K) where
  sub z w := z + -w
  natCast := ⟨fun n => real (OfNat.ofNat n)⟩
  intCast := ⟨fun n => real n⟩
  ofNat n := ⟨real (OfNat.ofNat n)⟩
  nsmul := ⟨fun n z => real (OfNat.ofNat n) * z⟩
  zsmul := ⟨fun n z => real (n : K) * z⟩
  npow := ⟨power⟩
  add_zero z := show z + real 0 = z by ext <;> simp only [add_eq, real] <;> grind
  add_comm z w := by ext <;> simp only [add_eq] <;> grind
  add_assoc z w u := by ext <;> simp only [add_eq] <;> grind
  mul_assoc z w u := by ext <;> simp only [mul_eq] <;> grind
  mul_comm z w := by ext <;> simp only [mul_eq] <;> grind
  mul_one z := show z * real 1 = z by ext <;> simp only [mul_eq, real] <;> grind
  one_mul z := show real 1 * z = z by ext <;> simp only [mul_eq, real] <;> grind
  left_distrib z w u := by ext <;> simp only [mul_eq, add_eq] <;> grind
  right_distrib z w u := by ext <;> simp only [mul_eq, add_eq] <;> grind
  zero_mul z := show real 0 * z = real 0 by ext <;> simp only [mul_eq, real] <;> grind
  mul_zero z := show z * real 0 = real 0 by ext <;> simp only [mul_eq, real] <;> grind
  pow_zero _ := rfl
  pow_succ _ _ := rfl
  ofNat_succ n := show real _ = real _ + real 1 by
    rw [Semiring.ofNat_succ]; ext <;> simp only [add_eq, real]; grind
  neg_add_cancel z := show -z + z = real 0 by ext <;> simp only [add_eq, neg_eq, real] <;> grind
  sub_eq_add_neg _ _ := rfl
  neg_zsmul n z := show real ((-n : Int) : K) * z = -(real (n : K) * z) by
    rw [Ring.intCast_neg]; ext <;> simp only [mul_eq, neg_eq, real] <;> grind
  zsmul_natCast_eq_nsmul n z := congrArg (real · * z) (Ring.intCast_ofNat n)
  intCast_ofNat n := congrArg real (Ring.intCast_ofNat n)
  intCast_neg n := show real ((-n : Int) : K) = -real (n : K) by
    rw [Ring.intCast_neg]; ext <;> simp only [neg_eq, real]; grind

variable [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K] [OrderedRing K]

theorem normSq_ne_zero {z : Complex K} (h : z ≠ real 0) : normSq z ≠ 0 := by
  have := OrderedRing.sq_nonneg (a := z.re)
  have := OrderedRing.sq_nonneg (a := z.im)
  intro (zero : z.re ^ 2 + z.im ^ 2 = 0)
  exact h (Complex.ext (Field.of_pow_eq_zero _ 2 (by grind)) (Field.of_pow_eq_zero _ 2 (by grind)))

theorem mul_inv {z : Complex K} (h : z ≠ real 0) : z * z⁻¹ = real 1 := by
  have := Field.mul_inv_cancel (normSq_ne_zero h)
  show z * ⟨z.re / normSq z, -z.im / normSq z⟩ = _
  simp only [mul_eq, Field.div_eq_mul_inv]
  generalize (normSq z)⁻¹ = c at *
  ext <;> simp only [real, normSq] at * <;> grind

theorem inv_zero : (real 0 : Complex K)⁻¹ = real 0 :=
  show (⟨0 / _, -0 / _⟩ : Complex K) = _ by ext <;> simp only [real] <;> grind

theorem zero_ne_one : (real 0 : Complex K) ≠ real 1 := fun h => Field.zero_ne_one (congrArg re h)

theorem inv_inv (z : Complex K) : z⁻¹⁻¹ = z := by
  by_cases h : z = real 0
  · rw [h, inv_zero, inv_zero]
  · have first : z * z⁻¹ = 1 := mul_inv h
    have second : z⁻¹ * z⁻¹⁻¹ = 1 :=
      mul_inv fun (zero : z⁻¹ = 0) => zero_ne_one (show (0 : Complex K) = 1 by grind)
    grind

instance : Field (Complex K) where
  div z w := z * w⁻¹
  zpow := ⟨fun z n => if n < 0 then (z ^ n.natAbs)⁻¹ else z ^ n.natAbs⟩
  div_eq_mul_inv _ _ := rfl
  zero_ne_one := zero_ne_one
  inv_zero := inv_zero
  mul_inv_cancel := mul_inv
  zpow_zero _ := rfl
  zpow_succ _ _ := rfl
  zpow_neg z n := by
    have one : (1 : Complex K)⁻¹ = 1 := (Semiring.one_mul _).symm.trans (mul_inv zero_ne_one.symm)
    show (if -n < 0 then _ else _) = (if n < 0 then _ else _ : Complex K)⁻¹
    rw [Int.natAbs_neg]
    split <;> split
    · omega
    · rfl
    · exact (inv_inv _).symm
    · rw [show n = 0 by omega]; exact one.symm

instance : IsCharP (Complex K) 0 where
  ofNat_ext_iff :=
    Iff.trans ⟨congrArg re, congrArg real⟩ (IsCharP.ofNat_ext_iff (α := K) 0)

end Complex
