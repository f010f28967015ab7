package sparsebench.solvers.internal.newton;

import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.Norm;

/** Some columns of X, with the norm on them. */
public final class Subset extends Columns {
  final Norm.Restriction norm;

  Subset(Job job, int[] ids) {
    id = ids;
    length = Entrywise.pick(job.all().length, ids);
    weight = Entrywise.pick(job.all().weight, ids);
    norm = job.norm().on(this, ids.length);
  }
}
