package sparsebench.solvers.internal.path;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.method.ActiveSetLoop;
import sparsebench.solvers.internal.method.EntryRule;
import sparsebench.solvers.internal.method.Method;
import sparsebench.solvers.internal.method.PreciseMethod;
import sparsebench.solvers.internal.method.TableauMethod;
import sparsebench.solvers.internal.method.conjugate.ConjugateMethod;
import sparsebench.solvers.internal.method.conjugate.ConjugateModel;
import sparsebench.solvers.internal.method.factor.ClusterFace;
import sparsebench.solvers.internal.method.factor.Face;
import sparsebench.solvers.internal.method.factor.FactorMethod;
import sparsebench.solvers.internal.method.iterative.IterativeMethod;
import sparsebench.solvers.internal.method.newton.GramModel;
import sparsebench.solvers.internal.method.newton.ModelSolver;
import sparsebench.solvers.internal.method.newton.NewtonMethod;
import sparsebench.solvers.internal.method.newton.RowModel;
import sparsebench.solvers.internal.method.newton.Separation;
import sparsebench.solvers.internal.method.residual.ResidualMethod;
import sparsebench.solvers.internal.method.residual.WideRidge;
import sparsebench.solvers.internal.model.FreeColumns;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.SortedL1;
import sparsebench.solvers.internal.path.Route.Doubt;
import sparsebench.solvers.internal.rivals.FullCoordinate;
import sparsebench.solvers.internal.rivals.FullProximal;
import sparsebench.solvers.internal.rivals.Lars;
import sparsebench.solvers.internal.screen.BatchScreen;
import sparsebench.solvers.internal.screen.FullScreen;
import sparsebench.solvers.internal.screen.PanelScreen;
import sparsebench.solvers.internal.screen.Screen;
import sparsebench.solvers.internal.workset.GramSet;
import sparsebench.solvers.internal.workset.ResidualSet;
import sparsebench.solvers.internal.workset.ScreenedSet;
import sparsebench.solvers.internal.workset.WorkingSet;

/** Makes every choice of method and screen, from the problem and the settings alone. */
public final class Routes {
  /** Above any λmax of data that can be squared, yet safe to multiply by. */
  private static final double PROHIBITIVE = 1e200;

  /** Up to this many columns the whole Hessian fits in a core's own cache. */
  private static final int FEW_COLUMNS = 256;

  /** In groups up to this size the order changes too seldom for clusters to gain. */
  private static final int SMALL_GROUP = 5;

  // Condition numbers of the unpenalized columns beyond which doubles are not even tried. A factor
  // squares it, which leaves four digits. Iterations grow with it, and λmax is to keep ten digits.
  private static final double MOST_CONDITION_EXACT = 1e6;
  private static final double MOST_CONDITION_ITERATIVE = 1e3;

  /**
   * Below this share of a column's squared length, λ₂ leaves the residual too few digits to give β.
   */
  private static final double LEAST_RIDGE = 1e-4;

  private final Job job;
  private final double[] penalties;
  private final boolean separable;

  /** The paper's entry rule, which turns off everything that the paper does not have. */
  private final boolean byThePaper;

  /** Whether columns may enter and leave several at a time, each by itself. */
  private final boolean freely;

  /** The norm, if its faces are kept as clusters. */
  private final @Nullable SortedL1 clustered;

  private final Crossover crossover;
  private @Nullable Method precise;

  /** For these descending penalties, of which there is at least one. */
  public Routes(Job job, double... penalties) {
    this.job = job;
    this.penalties = penalties;
    crossover = new Crossover(job, penalties);
    separable = job.norm().isSeparable();
    byThePaper = job.settings().oneAtATime();
    freely = separable && !byThePaper;
    clustered =
        job.norm() instanceof SortedL1 sorted && !byThePaper && sorted.largestGroup() > SMALL_GROUP
            ? sorted
            : null;
  }

  public List<Route> quadratic() {
    if (!job.loss().isQuadratic()) {
      return checkingSeparation(
          exactNewton(this::favoursGradients),
          newton("conjugate", set -> new ConjugateModel(job, set), Routes::never));
    }
    List<Route> routes = new ArrayList<>();
    boolean sparse = job.x().passCost() < (long) job.rows() * job.columns();
    if (freely && hasFewColumns(penalties)) {
      // About n columns of a Lasso ever enter, and by symmetry the whole Hessian costs as much as
      // p/2 rows.
      boolean whole = sparse || job.ridge().lambda2() > 0 || 2L * job.rows() > job.columns();
      routes.add(
          new Route(
              "tableau",
              Doubt.HAND_OVER,
              lambdas -> ActiveSetLoop.unscreened(job, new TableauMethod(job, whole))));
    }
    // The factor and the residual cost the same between n and 2n, the sooner the faster the support
    // grows.
    int beyondRows = job.rows() + 64 + Math.min(job.rows() / 2, 1000);
    if (sparse && mayUseGradients()) {
      routes.add(factor(this::favoursGradients));
      routes.add(conjugate((set, method) -> crossover.favoursFactor(set, method.takePasses())));
      routes.add(factor(Crossover::isLarge));
      routes.add(conjugate((set, method) -> Crossover.isFarFromLarge(set)));
    }
    if (freely && job.columns() >= 2L * beyondRows && hasRidgeOf(LEAST_RIDGE)) {
      routes.add(factor(set -> set.active > beyondRows));
      routes.add(
          screened(
              "residual", ResidualSet::new, set -> new ResidualMethod(job, set), Routes::never));
    }
    routes.add(factor(Routes::never));
    return withFallback(routes, true);
  }

  /**
   * An iterative method on the active set. One that is not {@code builtIn} gets no fallback, which
   * would hide its faults.
   */
  public List<Route> iterative(IterativeMethod.Iteration iteration, boolean builtIn) {
    BiFunction<Job, GramSet, Method> method =
        (own, set) -> new IterativeMethod(own, set, iteration);
    if (!job.loss().isQuadratic()) {
      return checkingSeparation(
          newton("iterative", set -> new GramModel(job, set, method, false, true), Routes::never));
    }
    Route route = screened("iterative", GramSet::new, set -> method.apply(job, set), Routes::never);
    return builtIn ? withFallback(List.of(route), false) : List.of(route.keepingDoubts());
  }

  public List<Route> lars() {
    return onAllColumns("homotopy", Lars::new, true);
  }

  public List<Route> fullCoordinate() {
    return job.loss().isQuadratic()
        ? onAllColumns("sweeps", FullCoordinate::new, false)
        : checkingSeparation(
            newton(
                "sweeps",
                set -> new RowModel(job, set, false, FullCoordinate::minimize),
                Routes::never));
  }

  public List<Route> fullProximal() {
    return job.loss().isQuadratic()
        ? onAllColumns("gradient", FullProximal::new, false)
        : checkingSeparation(
            newton(
                "gradient",
                set -> new RowModel(job, set, true, FullProximal.onModels()),
                Routes::never));
  }

  /** The exact fit of the columns whose weight is zero, counted as work on the first penalty. */
  Draft fitUnpenalized() {
    Route route = null;
    if (unpenalized().ids().length > 0) {
      route =
          !job.loss().isQuadratic()
              ? exactNewton(Routes::never)
              : unpenalized().isWorseThan(MOST_CONDITION_ITERATIVE)
                  ? precise()
                  : factor(Routes::never);
    }
    return PathDriver.solveOnly(job, route, Itinerary.unreported(PROHIBITIVE, penalties[0]));
  }

  /** The route for points in doubt. Its method keeps its face from one use to the next. */
  Route precise() {
    boolean squared = job.loss().isQuadratic();
    return new Route(
        squared ? "32-digits" : "newton-polish",
        Doubt.KEEP,
        lambdas -> {
          if (precise == null && squared) {
            precise = new PreciseMethod(job);
          } else if (precise == null) {
            ResidualSet set = new ResidualSet(job);
            set.admit(job.all().id, job.columns());
            precise =
                new NewtonMethod(
                    job,
                    set,
                    new GramModel(job, set, this::factorMethod, true, separable),
                    false,
                    true);
          }
          return ActiveSetLoop.unscreened(job, precise);
        });
  }

  private FreeColumns unpenalized() {
    return job.free().under(HaltingRule.freeBelow(1, 0));
  }

  /** Whether the whole Hessian costs less than the passes over X that screening would take. */
  private boolean hasFewColumns(double[] lambdas) {
    // A pass serves a panel of penalties. Under the sign constraint far fewer columns ever enter.
    int perPenalty = job.norm().isNonNegative() ? Kernels.PANEL / 2 : 2 * Kernels.PANEL;
    return job.columns() <= Math.min(FEW_COLUMNS, (long) perPenalty * lambdas.length);
  }

  /** Whether λ₂S is λ₂I, with at least this share of the longest column's squared length. */
  private boolean hasRidgeOf(double share) {
    return job.ridge().isUniform()
        && job.ridge().lambda2()
            >= share
                * Math.pow(
                    Kernels.best().largestMagnitude(job.squares().columnNorms(), job.columns()), 2);
  }

  private boolean mayUseGradients() {
    return freely && job.ridge().isDiagonal();
  }

  private boolean favoursGradients(WorkingSet set) {
    return mayUseGradients() && (Crossover.isLarge(set) || crossover.favoursGradients(set));
  }

  private Route conjugate(BiPredicate<WorkingSet, ConjugateMethod> handBack) {
    return new Route(
            "conjugate",
            Doubt.RETRY,
            lambdas -> {
              ResidualSet set = new ResidualSet(job);
              ConjugateMethod method = new ConjugateMethod(job, set);
              return loop(set, method, lambdas, unused -> handBack.test(set, method));
            })
        .withWaypoints(true);
  }

  private Route factor(Predicate<WorkingSet> outgrown) {
    return screened(factorName(), GramSet::new, set -> factorMethod(job, set), outgrown)
        .withWaypoints(freely);
  }

  private String factorName() {
    return clustered == null ? "factor" : "clusters";
  }

  private Method factorMethod(Job own, GramSet set) {
    return new FactorMethod(
        own,
        set,
        clustered == null
            ? new Face(own, set, freely)
            : new ClusterFace(own, set, clustered.rankWeights()));
  }

  private List<Route> onAllColumns(String name, Function<Job, Method> method, boolean exact) {
    return withFallback(
        List.of(
            new Route(
                name, Doubt.RETRY, lambdas -> ActiveSetLoop.unscreened(job, method.apply(job)))),
        exact);
  }

  /** Routes for least squares, followed by those for what they cannot solve. */
  private List<Route> withFallback(List<Route> inDoubles, boolean exact) {
    boolean hopeless =
        unpenalized().isWorseThan(exact ? MOST_CONDITION_EXACT : MOST_CONDITION_ITERATIVE);
    List<Route> routes = new ArrayList<>(hopeless ? List.of() : inDoubles);
    routes.add(precise());
    // At λ₁ = 0 every column is active, so on wide data the n × n system is the smaller by far.
    if (exact
        && !job.norm().isNonNegative()
        && job.columns() > 2L * job.rows() + FEW_COLUMNS
        && hasRidgeOf(0)) {
      routes.replaceAll(Route::aboveZero);
      routes.add(
          new Route(
              "ridge", Doubt.RETRY, lambdas -> ActiveSetLoop.unscreened(job, new WideRidge(job))));
    }
    return routes;
  }

  private Route exactNewton(Predicate<WorkingSet> outgrown) {
    return newton(
        factorName(),
        set -> new GramModel(job, set, this::factorMethod, true, separable),
        outgrown);
  }

  private Route newton(
      String inner, Function<ResidualSet, ModelSolver> solver, Predicate<WorkingSet> outgrown) {
    return screened(
            "newton-" + inner,
            ResidualSet::new,
            set -> new NewtonMethod(job, set, solver.apply(set), !byThePaper, false),
            outgrown)
        .withWaypoints(freely);
  }

  /**
   * Where no column in use bears a penalty, the classes may be separable. Only steps that run to
   * machine precision show that, so a looser tolerance gets a check of its own.
   */
  private List<Route> checkingSeparation(Route... given) {
    List<Route> routes = new ArrayList<>(List.of(given));
    if (Separation.isPossible(job)) {
      Routes strict = new Routes(job.withTolerance(job.tolerance().exact()), penalties);
      strict.fitUnpenalized();
      routes.replaceAll(Route::aboveZero);
      Runnable check =
          () ->
              PathDriver.solveOnly(
                  strict.job, strict.exactNewton(Routes::never), Itinerary.unreported(0, 0));
      routes.add(job.tolerance().equals(strict.job.tolerance()) ? given[0] : given[0].after(check));
      routes.addAll(List.of(given).subList(1, given.length));
    }
    return routes;
  }

  private <S extends ScreenedSet> Route screened(
      String name,
      Function<Job, S> setOf,
      Function<S, Method> methodOn,
      Predicate<WorkingSet> outgrown) {
    return new Route(
        name,
        Doubt.RETRY,
        lambdas -> {
          S set = setOf.apply(job);
          return loop(set, methodOn.apply(set), lambdas, outgrown);
        });
  }

  private ActiveSetLoop loop(
      ScreenedSet set, Method method, double[] lambdas, Predicate<WorkingSet> outgrown) {
    if (set.keepsGram() && hasFewColumns(lambdas)) {
      set.admit(job.all().id, job.columns());
    }
    Screen screen =
        byThePaper
            ? new FullScreen(job, set)
            : separable && job.ridge().isDiagonal()
                ? new BatchScreen(job, set, lambdas)
                : new PanelScreen(job, set, lambdas);
    // A method that keeps the residual forecasts β itself, which shows the violators.
    EntryRule entry =
        new EntryRule(job, method, byThePaper, freely && set.keepsGram() ? set : null);
    return new ActiveSetLoop(job, method, entry, screen, outgrown);
  }

  private static boolean never(WorkingSet unused) {
    return false;
  }
}
