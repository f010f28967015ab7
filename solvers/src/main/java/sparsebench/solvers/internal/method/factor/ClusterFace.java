package sparsebench.solvers.internal.method.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.linalg.CholeskyFactor;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.GramSet;

/**
 * A face of a sorted ℓ₁ norm, with one variable for each {@link Cluster} of equal magnitudes.
 *
 * <p>The Hessian of the clusters does not depend on their order, which only sets their costs. So
 * Step 2 lets one cluster overtake another for as long as J keeps falling, and the factor changes
 * only when clusters split, merge or vanish.
 */
public final class ClusterFace implements WorstCase {
  /** Steps in a row that may end between two meetings. The next merges, so that a solve ends. */
  private static final int MOST_REORDERINGS = 8;

  private final Job job;
  private final GramSet set;
  private final double[] rankWeights;
  private CholeskyFactor factor = new CholeskyFactor();
  private final List<Cluster> clusters = new ArrayList<>();
  private final @Nullable Cluster[] clusterOf;
  private int reorderings;

  // By variable of the factor.
  private double[] minimizer = {};
  private double[] meetings = {};
  private double[] scratch = {};

  public ClusterFace(Job job, GramSet set, double[] rankWeights) {
    this.job = job;
    this.set = set;
    this.rankWeights = rankWeights;
    clusterOf = new Cluster[job.columns()];
  }

  /** A level set is whole clusters, which the face has, and a part of one more or of the zeros. */
  @Override
  public boolean extend(HaltingRule rule, List<Atom> entering) {
    int before = clusters.size();
    for (Atom levelSet : entering) {
      int end = levelSet.columns.length;
      Cluster whole = clusterOf[levelSet.columns[end - 1]];
      int start = whole != null ? whole.rank : end - 1;
      while (whole == null && start > 0 && clusterOf[levelSet.columns[start - 1]] == null) {
        start--;
      }
      if (whole != null && whole.size() == end - start) {
        continue;
      }
      Cluster part = part(levelSet, start, whole);
      Entrant entrant = Entrant.of(job, set, part.members, set.active);
      double share = propose(entrant, cost(part));
      // The lower part must gain by shrinking.
      double descent = (part.rank == start ? 1 : -1) * factor.proposedDescent(rule.lambda());

      Entrant.Admission admission =
          entrant.admission(share, descent, rule.noise(), clusters.size() == before);
      if (admission != Entrant.Admission.REFUSED) {
        append(part);
        if (whole != null) {
          split(whole, part);
        } else if (start > 0) {
          part.linkBetween(clusterOf[levelSet.columns[start - 1]], null);
        }
        if (admission == Entrant.Admission.REPLACES) {
          break;
        }
      }
    }
    return clusters.size() > before;
  }

  /** The level set from {@code start} on, or the rest of the whole cluster if that is smaller. */
  private static Cluster part(Atom levelSet, int start, @Nullable Cluster whole) {
    int end = levelSet.columns.length;
    int[] columns = Arrays.copyOfRange(levelSet.columns, start, end);
    Cluster part =
        new Cluster(new Atom(columns, Arrays.copyOfRange(levelSet.signs, start, end), 0, 0));
    part.rank = start;
    if (whole != null && 2 * part.size() > whole.size()) {
      part.members = whole.without(part.members);
      part.rank = end;
    }
    return part;
  }

  private void split(Cluster whole, Cluster part) {
    whole.members = whole.without(part.members);
    whole.pull -= part.pull;
    part.magnitude = whole.magnitude;
    if (part.rank == whole.rank) {
      part.linkBetween(whole.above, whole);
      whole.rank += part.size();
    } else {
      part.linkBetween(whole, whole.below);
    }
    factor.subtractLast(whole.index);
    job.effort().countFactorUpdate();
    clusters.add(whole);
    forget(whole.index);
  }

  @Override
  public double minimize(double lambda) {
    return factor.solve(lambda, minimizer);
  }

  /**
   * An exact line search. J is a parabola along the step, and its slope jumps wherever two clusters
   * change places. Where a jump turns the slope upwards, they merge instead.
   */
  @Override
  public boolean backtrack(double lambda) {
    double curvature = 0;
    for (Cluster cluster : clusters) {
      cluster.step = minimizer[cluster.index] - cluster.magnitude;
      cluster.pullStep = lambda * cost(cluster) - cluster.pull;
      curvature -= cluster.step * cluster.pullStep;
    }
    clusters.forEach(this::schedule);
    // Where J is least along the step, as a share of it, by the jumps passed so far.
    double lowest = 1;
    boolean reordered = false;
    for (Cluster upper = firstToMeet(lowest); upper != null; upper = firstToMeet(lowest)) {
      double share = meetings[upper.index];
      Cluster lower = upper.below;
      // A split that closes at once is undone, which keeps a descent among those that entered.
      if (lower != null && share > 0 && curvature > 0 && reorderings < MOST_REORDERINGS) {
        lowest -= lambda * transfer(upper, lower) * (lower.step - upper.step) / curvature;
        if (lowest > share) {
          upper.sinkUnder(lower);
          schedule(upper);
          schedule(lower);
          schedule(lower.above);
          reordered = true;
          continue;
        }
      }
      advance(share, reordered);
      collapse(upper);
      reorderings = 0;
      return true;
    }
    advance(lowest, reordered);
    reorderings = reordered ? reorderings + 1 : 0;
    return reordered;
  }

  private void schedule(@Nullable Cluster cluster) {
    if (cluster != null) {
      meetings[cluster.index] = cluster.meeting();
    }
  }

  private @Nullable Cluster firstToMeet(double before) {
    int first = -1;
    for (int i = clusters.size() - 1; i >= 0; i--) {
      if (meetings[i] < before) {
        before = meetings[i];
        first = i;
      }
    }
    return first < 0 ? null : clusters.get(first);
  }

  private double cost(Cluster cluster) {
    double sum = 0;
    for (int m = 0; m < cluster.size(); m++) {
      sum += rankWeights[cluster.rank + m];
    }
    return sum;
  }

  /** The cost that passes from the upper cluster to the lower when they change places. */
  private double transfer(Cluster upper, Cluster lower) {
    int shift = Math.max(upper.size(), lower.size());
    double sum = 0;
    for (int m = Math.min(upper.size(), lower.size()) - 1; m >= 0; m--) {
      sum += rankWeights[upper.rank + m] - rankWeights[upper.rank + shift + m];
    }
    return sum;
  }

  private void advance(double share, boolean reordered) {
    for (Cluster cluster : clusters) {
      cluster.magnitude += share * cluster.step;
      cluster.pull += share * cluster.pullStep;
    }
    if (reordered) {
      clusters.forEach(cluster -> scratch[cluster.index] = cost(cluster));
      factor.replaceCosts(scratch);
    }
  }

  /** Merges a cluster with the one below it, or drops it if there is none. */
  private void collapse(Cluster upper) {
    Cluster lower = upper.below;
    Cluster leaving = lower == null || upper.index < lower.index ? upper : lower;
    Cluster heir = leaving == upper ? lower : upper;
    if (heir != null) {
      factor.addTo(leaving.index, heir.index);
      heir.absorb(leaving);
    }
    assign(leaving.members, heir);
    leaving.unlink();
    factor.remove(leaving.index);
    job.effort().countFactorUpdate();
    forget(leaving.index);
  }

  @Override
  public void accept() {
    // Step 3 reads the clusters off β, so a tie that came by chance must be one cluster here too.
    for (int i = 0; i < clusters.size(); i++) {
      Cluster cluster = clusters.get(i);
      if (cluster.magnitude <= (cluster.below == null ? 0 : cluster.below.magnitude)) {
        collapse(cluster);
        i = -1;
      }
    }
    Arrays.fill(set.beta, 0, set.active, 0);
    for (Cluster cluster : clusters) {
      for (int m = 0; m < cluster.size(); m++) {
        int column = cluster.members.columns[m];
        set.upgrade(column);
        set.beta[set.position(column)] = cluster.members.signs[m] * cluster.magnitude;
      }
    }
  }

  /** One Newton step from the correlation that Step 3 has just computed. */
  @Override
  public void refine(double lambda) {
    for (Cluster cluster : clusters) {
      scratch[cluster.index] = along(cluster.members, set.correlation) - lambda * cost(cluster);
    }
    factor.solve(scratch, minimizer);
    clusters.forEach(cluster -> cluster.step = minimizer[cluster.index]);
    clusters.forEach(this::schedule);
    if (firstToMeet(1) == null) {
      clusters.forEach(cluster -> cluster.magnitude += cluster.step);
      accept();
    }
  }

  /** Keeps its own point: going back up the path from there costs less than a new factor. */
  @Override
  public void matchCoefficients() {
    accept();
  }

  @Override
  public void refresh(boolean newHessian) {
    if (newHessian) {
      factor =
          WorstCase.factorOf(job, set, clusters.stream().map(cluster -> cluster.members).toList());
      clusters.forEach(cluster -> scratch[cluster.index] = cost(cluster));
      factor.replaceCosts(scratch);
    }
    for (Cluster cluster : clusters) {
      scratch[cluster.index] = along(cluster.members, set.target);
      cluster.pull = along(cluster.members, set.correlation);
    }
    factor.replaceTargets(scratch);
  }

  private double propose(Entrant entrant, double cost) {
    if (clusters.size() + 2 > minimizer.length) {
      minimizer = new double[Kernels.padded(2 * clusters.size() + 64)];
      meetings = new double[minimizer.length];
      scratch = new double[minimizer.length];
    }
    for (Cluster cluster : clusters) {
      scratch[cluster.index] = entrant.sign() * along(cluster.members, entrant.image());
    }
    return factor.propose(scratch, entrant.diagonal(), entrant.target(), cost);
  }

  private void append(Cluster part) {
    factor.append();
    job.effort().countFactorUpdate();
    part.index = clusters.size();
    part.pull = along(part.members, set.correlation);
    clusters.add(part);
    assign(part.members, part);
  }

  private void assign(Atom members, @Nullable Cluster cluster) {
    for (int column : members.columns) {
      clusterOf[column] = cluster;
    }
  }

  private void forget(int index) {
    clusters.remove(index);
    for (int i = index; i < clusters.size(); i++) {
      clusters.get(i).index = i;
    }
  }

  private double along(Atom atom, double[] v) {
    return AtomMatrix.along(set, atom, v);
  }
}
