package sparsebench.solvers.internal.precise;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A Cholesky factor L of H = LLᵀ in {@link DoubleDouble}, which gains and loses variables. */
final class PreciseFactor {
  private final List<PreciseVector> rows = new ArrayList<>();

  /** Adds a variable, given L⁻¹ of its entries of H and the square of its pivot. */
  void append(PreciseVector forward, DoubleDouble squaredPivot) {
    forward.set(rows.size(), squaredPivot.sqrt());
    rows.add(forward);
  }

  /** Removes a variable, and restores the triangle by Givens rotations. */
  void remove(int index) {
    rows.remove(index);
    for (int j = index; j < rows.size(); j++) {
      DoubleDouble a = rows.get(j).get(j);
      DoubleDouble b = rows.get(j).get(j + 1);
      DoubleDouble pivot = a.times(a).plus(b.times(b)).sqrt();
      DoubleDouble cos = a.over(pivot);
      DoubleDouble sin = b.over(pivot);
      for (PreciseVector row : rows.subList(j, rows.size())) {
        DoubleDouble left = row.get(j);
        DoubleDouble right = row.get(j + 1);
        row.set(j, cos.times(left).plus(sin.times(right)));
        row.set(j + 1, cos.times(right).minus(sin.times(left)));
      }
    }
  }

  /** L⁻¹b on the first {@code count} variables, with room for one entry more. */
  PreciseVector forward(int count, IntFunction<DoubleDouble> b) {
    PreciseVector z = new PreciseVector(count + 1);
    for (int i = 0; i < count; i++) {
      z.set(i, b.apply(i).minus(rows.get(i).dot(z, i)).over(rows.get(i).get(i)));
    }
    return z;
  }

  /** L⁻ᵀz. */
  PreciseVector backward(PreciseVector z) {
    PreciseVector x = new PreciseVector(z.high().clone(), z.low().clone());
    for (int i = rows.size() - 1; i >= 0; i--) {
      x.set(i, x.get(i).over(rows.get(i).get(i)));
      x.subtract(x.get(i), rows.get(i), i);
    }
    return x;
  }
}
