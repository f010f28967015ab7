package sparsebench.solvers.internal.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * {@code quadratic} for a curved loss. On a face the penalty is linear, so J is smooth there, and
 * Newton steps take the place of Algorithm 1's one linear solve. Atoms leave when they reach zero
 * and enter when they violate, as they do there.
 *
 * <p>One Hessian serves for several penalties, corrected by a {@link SecantMemory}.
 */
public final class FaceNewton implements NewtonMethod {
  /** Violators are looked for each time the face's own violation has fallen to this share. */
  private static final double LOOK_AGAIN = 0.01;

  /** If more than one atom in this many would change sign, the face is nearly singular. */
  private static final int FEW = 8;

  /** Idle steps that may pass with a factor, and with a diagonal, before it gives up. */
  private static final int PATIENCE = 32;

  private static final int DIAGONAL_PATIENCE = 1000;

  /** The residual shrinks along a path, so a guess that lengthens it this much is discarded. */
  private static final double WILD = 1.25;

  private final Kernels kernels = Kernels.best();
  private final Iterate iterate;
  private final Job job;
  private final int[] scratch;
  private final SecantMemory memory = new SecantMemory();
  private final PathPredictor predictor = new PathPredictor();
  private final HessianSchedule schedule;
  private AtomFace face;
  private FaceHessian hessian;

  /** The atoms' magnitudes, and last the intercept. */
  private double[] point;

  /** Minus J's gradient there. */
  private double[] descent = {0};

  private double lambda = Double.NaN;

  /** Whether the last step that let several atoms leave at once fell short. */
  private boolean cautious;

  public FaceNewton(Iterate iterate) {
    this.iterate = iterate;
    job = iterate.job;
    schedule = new HessianSchedule(iterate);
    scratch = new int[job.columns()];
    face = new AtomFace(List.of(), scratch);
    hessian = new FactoredHessian(iterate, face);
    point = new double[] {iterate.intercept};
  }

  @Override
  public void predict(double next) {
    double[] guess = Double.isNaN(lambda) ? point : predictor.next(point, lambda, next);
    lambda = next;
    memory.clear();
    if (!Arrays.equals(guess, point)) {
      double[] solution = point;
      double before = iterate.length(iterate.residual);
      jumpTo(guess);
      if (!(iterate.length(iterate.residual) <= WILD * before)) {
        jumpTo(solution);
      }
    }
  }

  private void jumpTo(double[] target) {
    point = target;
    for (int a = 0; a < face.size; a++) {
      point[a] = Math.max(0, point[a]);
    }
    iterate.intercept = point[face.size];
    iterate.place(face.times(point));
    iterate.recompute();
  }

  @Override
  public void solve(Subset columns, HaltingRule goal) {
    StallWatch watch = new StallWatch();
    double lookBelow = Double.POSITIVE_INFINITY;
    double gain = 0;
    measure();
    while (!job.effort().isSpent()) {
      HaltingRule rule = iterate.rule(goal);
      double miss = miss(rule);
      if (miss <= 1 && iterate.settleIntercept(rule)) {
        point[face.size] = iterate.intercept;
        measure();
        miss = miss(rule);
      }
      watch.note(miss, gain, iterate, rule);
      int patience = hessian instanceof FactoredHessian ? PATIENCE : DIAGONAL_PATIENCE;
      if (watch.idleSteps() > patience) {
        return;
      }
      boolean settled = miss <= 1 || watch.idleSteps() > patience / 2;
      if (settled || (miss < lookBelow && !job.settings().oneAtATime())) {
        boolean entered = enter(columns, rule, settled);
        if (settled && !entered) {
          return;
        }
        lookBelow = entered ? miss(rule) : LOOK_AGAIN * miss;
      }
      if (schedule.isDue(hessian, face, miss) || watch.idleSteps() == patience / 4) {
        hessian = schedule.renew(hessian, face);
        memory.clear();
      }
      job.effort().countIteration();
      gain = Thread.currentThread().isInterrupted() ? 0 : step();
    }
  }

  private void measure() {
    descent = face.along(iterate.correlation(face.columns));
    kernels.addScaled(-lambda, face.costs, descent, face.size);
    descent[face.size] = iterate.interceptCorrelation();
  }

  /** The worst violation on the face, in units of what the rule allows. */
  private double miss(HaltingRule rule) {
    double[] slack = new double[face.columns.length];
    for (int k = 0; k < slack.length; k++) {
      slack[k] = rule.slack(job.all(), face.columns[k]);
    }
    return kernels.largestRatio(descent, face.totals(slack), face.size);
  }

  /** Step 3: adds the worst violators that still descend given the face, if there are any. */
  private boolean enter(Subset columns, HaltingRule rule, boolean settled) {
    List<Atom> violators = violators(columns, rule);
    int before = face.size;
    // Correlated violators mostly explain each other, so few enter at once while the face is small.
    int most = job.settings().oneAtATime() ? 1 : 4 + before / 8;
    for (int first = 0;
        first < violators.size() && face.size == before && (settled || first == 0);
        first += most) {
      offer(
          violators.subList(first, Math.min(violators.size(), first + most)),
          settled ? rule.noise() : Double.POSITIVE_INFINITY);
    }
    return face.size > before;
  }

  private List<Atom> violators(Subset columns, HaltingRule rule) {
    // A separable norm lets the face answer for its own columns.
    Subset examined =
        job.norm().isSeparable() ? new Subset(job, face.without(columns.id, scratch)) : columns;
    List<Atom> violators = new ArrayList<>();
    examined.norm.addViolators(
        Entrywise.pick(iterate.beta, examined.id),
        iterate.correlation(examined.id),
        rule,
        0,
        violators);
    Collections.sort(violators);
    return violators;
  }

  private void offer(List<Atom> entering, double noise) {
    int before = face.size;
    List<Atom> atoms = new ArrayList<>(face.atoms);
    atoms.addAll(entering);
    AtomFace wider = new AtomFace(atoms, scratch);
    double[] pull = Arrays.copyOf(descent, wider.size + 1);
    pull[wider.size] = descent[before];
    for (int a = before; a < wider.size; a++) {
      Atom atom = atoms.get(a);
      pull[a] =
          kernels.dot(atom.signs, iterate.correlation(atom.columns), atom.signs.length)
              - lambda * atom.cost;
    }
    int[] kept = hessian.extend(wider, pull, noise);
    if (kept.length > before) {
      int[] source = withIntercept(kept, before);
      Arrays.fill(source, before, kept.length, -1);
      become(wider, kept, source);
      descent = Entrywise.pick(pull, withIntercept(kept, wider.size));
    }
  }

  /** Removes the atoms that pass the test. */
  private void drop(IntPredicate unwanted) {
    int[] kept = new int[face.size];
    int count = 0;
    for (int a = 0; a < face.size; a++) {
      if (!unwanted.test(a)) {
        kept[count++] = a;
      }
    }
    if (count < face.size) {
      kept = Arrays.copyOf(kept, count);
      int[] source = withIntercept(kept, face.size);
      hessian.retain(kept);
      descent = Entrywise.pick(descent, source);
      become(face, kept, source);
    }
  }

  private static int[] withIntercept(int[] atoms, int intercept) {
    int[] indices = Arrays.copyOf(atoms, atoms.length + 1);
    indices[atoms.length] = intercept;
    return indices;
  }

  private void become(AtomFace from, int[] kept, int[] source) {
    List<Atom> atoms = new ArrayList<>(kept.length);
    for (int a : kept) {
      atoms.add(from.atoms.get(a));
    }
    face = kept.length == from.size ? from : new AtomFace(atoms, scratch);
    point = AtomFace.reindex(point, source);
    predictor.reindex(source);
    memory.clear();
    iterate.place(face.times(point));
  }

  /** Steps 1 and 2: one step towards the face's minimizer. Returns about how much J fell. */
  private double step() {
    while (true) {
      double[] direction = direction();
      int crossing = 0;
      double limit = Double.POSITIVE_INFINITY;
      for (int a = 0; a < face.size; a++) {
        if (direction[a] < 0) {
          limit = Math.min(limit, point[a] / -direction[a]);
          crossing += point[a] + direction[a] <= 0 ? 1 : 0;
        }
      }
      if (crossing > 0 && mayProject(crossing)) {
        double[] projected = direction.clone();
        for (int a = 0; a < face.size; a++) {
          projected[a] = Math.max(direction[a], -point[a]);
        }
        if (slope(projected) < slope(direction) / 4) {
          return move(projected, 1, true);
        }
      }
      if (limit > 0) {
        return move(direction, limit, false);
      }
      // The atom that set the limit is among these, so the loop ends.
      drop(a -> direction[a] < 0 && !(point[a] / -direction[a] > 0));
    }
  }

  /** Newton's, or the scaled gradient's where so little curvature is left that this overflows. */
  private double[] direction() {
    double[] direction = memory.direction(hessian, descent);
    if (Double.isFinite(slope(direction))) {
      return direction;
    }
    schedule.expire();
    double[] lengths = face.totals(Entrywise.pick(job.all().length, face.columns));
    for (int a = 0; a < direction.length; a++) {
      double length = a < face.size ? lengths[a] : iterate.constantLength;
      direction[a] = length > 0 ? descent[a] / length / length : 0;
    }
    return direction;
  }

  /** Whether to let every atom that would change sign leave, in place of stopping at the first. */
  private boolean mayProject(int crossing) {
    return hessian instanceof DiagonalHessian
        || (!cautious
            && !hessian.isSingular()
            && !job.settings().oneAtATime()
            && crossing <= 2 + face.size / FEW);
  }

  private double slope(double[] direction) {
    return -kernels.dot(descent, direction, direction.length);
  }

  private double move(double[] direction, double limit, boolean projected) {
    double slope = slope(direction);
    SparseVector change = face.times(direction);
    double step = iterate.search(change, direction[face.size], slope, limit);
    cautious = projected && step < 1;
    if (step == 0) {
      memory.clear();
      return 0;
    }
    double[] taken = Entrywise.sum(new double[direction.length], step, direction);
    for (int a = 0; a < face.size; a++) {
      boolean vanishes = direction[a] < 0 && point[a] / -direction[a] <= step;
      point[a] = vanishes ? 0 : Math.max(0, point[a] + taken[a]);
    }
    point[face.size] = iterate.intercept;
    iterate.place(face.times(point));
    double[] before = descent;
    measure();
    memory.add(taken, Entrywise.sum(before, -1, descent));
    if (!projected && step < limit) {
      schedule.noteStep(before, descent);
    }
    if (isUnpenalized()
        && Separation.isPossible(iterate)
        && step * iterate.reach() > Separation.LEAST_REACH) {
      Separation.refuse(iterate, change, direction[face.size], lambda);
      // Only steps with the true Hessian come to point along a separation.
      schedule.expire();
    }
    drop(a -> point[a] == 0 && direction[a] <= 0);
    return -slope * step / 2;
  }

  private boolean isUnpenalized() {
    return lambda * kernels.largestMagnitude(face.costs, face.size) == 0;
  }
}
