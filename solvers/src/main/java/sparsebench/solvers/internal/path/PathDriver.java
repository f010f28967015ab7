package sparsebench.solvers.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.NoMinimumException;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.method.ActiveSetLoop;
import sparsebench.solvers.internal.method.ActiveSetLoop.Ending;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.precise.PreciseFace;
import sparsebench.solvers.internal.screen.Screen;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * Follows the path for every loss, penalty and method: propose columns, solve a batch of penalties
 * on them, verify the batch against all other columns, certify what passes, and roll back to what
 * does not.
 */
public final class PathDriver {
  /**
   * The share of its penalty by which a condition may be missed at a waypoint, which is far less
   * than the next fall changes.
   */
  private static final double WAYPOINT_SLACK = 1e-3;

  private final Job job;
  private final Consumer<PathPoint> out;
  private int reported;
  private boolean handedOver;

  /** Where the next route starts. */
  private Draft reached;

  private final List<Draft> wanted = new ArrayList<>();
  private @Nullable Route precise;

  private PathDriver(Job job, Consumer<PathPoint> out) {
    this.job = job;
    this.out = out;
    reached =
        new Draft(job.tolerance().goal(Double.MAX_VALUE), SparseVector.ZERO, Status.INTERRUPTED);
    reached.intercept = job.loss().nullIntercept();
  }

  /**
   * Gives a point for each of the distinct, descending penalties, or fewer if it is interrupted.
   *
   * @throws NoMinimumException at a penalty where no minimum exists
   */
  public static void trace(Job job, List<Route> routes, double[] lambdas, Consumer<PathPoint> out) {
    PathDriver driver = new PathDriver(job, out);
    for (Route route : routes) {
      int first = driver.reported;
      int end = first;
      while (end < lambdas.length && route.takes().test(lambdas[end])) {
        end++;
      }
      if (end > first && !Thread.currentThread().isInterrupted()) {
        double[] own = Arrays.copyOfRange(lambdas, first, end);
        job.settings().listener().routeChosen(own[0], route.name());
        driver.follow(
            route,
            route.gradual()
                ? Itinerary.gradual(job, driver.reached.lambda(), own)
                : Itinerary.direct(own));
      }
    }
  }

  /**
   * The solution at one penalty, with no certificate and no word to the listener; β = 0 without a
   * route.
   */
  static Draft solveOnly(Job job, @Nullable Route route, Itinerary unreported) {
    PathDriver driver = new PathDriver(job, point -> {});
    if (route != null) {
      driver.follow(route, unreported);
    }
    return driver.reached;
  }

  private void follow(Route route, Itinerary itinerary) {
    double[] lambdas = itinerary.lambdas;
    ActiveSetLoop loop = route.start().apply(lambdas);
    Screen screen = loop.screen();
    WorkingSet set = loop.method().set();
    if (reached.beta.size() > 0) {
      loop.method().restore(reached);
      // Only so that the screen's first guess is made from there.
      screen.countPassing(List.of(set.draft(reached.rule)));
    }
    handedOver = false;
    List<Draft> drafts = new ArrayList<>();
    for (int done = 0;
        done < lambdas.length && !handedOver && !Thread.currentThread().isInterrupted(); ) {
      screen.propose(done);
      drafts.clear();
      Ending ending;
      Draft last;
      int next = done;
      do {
        HaltingRule goal = goal(itinerary, next);
        job.effort().startPoint(itinerary.destination(next));
        ending = loop.solve(goal, !itinerary.isWaypoint(next++));
        last = set.draft(set.rule(goal));
        if (ending == Ending.SOLVED) {
          drafts.add(last);
        }
      } while (ending == Ending.SOLVED
          && next < lambdas.length
          && screen.canWait(drafts.size(), lambdas[next]));
      int passed = drafts.isEmpty() ? 0 : screen.countPassing(drafts);
      certify(route, set, itinerary, done, drafts, passed);
      done += passed;
      if (ending != Ending.SOLVED) {
        reached = ending == Ending.OUTGROWN ? last : reached;
        return;
      }
      if (passed < drafts.size() - 1) {
        loop.method().restore(drafts.get(passed));
      }
      if (passed < drafts.size()) {
        loop.entry().forgetTrend();
      }
    }
  }

  private HaltingRule goal(Itinerary itinerary, int index) {
    HaltingRule goal = job.tolerance().goal(itinerary.lambdas[index]);
    return itinerary.isWaypoint(index)
        ? new HaltingRule(goal.lambda(), goal.absolute(), WAYPOINT_SLACK, 0)
        : goal;
  }

  /**
   * Reports those of the drafts that passed and were asked for. They are for the penalties from
   * {@code first} on.
   */
  private void certify(
      Route route, WorkingSet set, Itinerary itinerary, int first, List<Draft> drafts, int passed) {
    wanted.clear();
    for (int b = 0; b < passed; b++) {
      if (!itinerary.isWaypoint(first + b)) {
        wanted.add(drafts.get(b));
      }
    }
    int before = reported;
    if (!wanted.isEmpty()) {
      set.certify(wanted, point -> report(route, point, wanted.get(reported - before)));
    }
    if (!handedOver && passed > 0) {
      reached = drafts.get(passed - 1);
    }
  }

  private void report(Route route, PathPoint point, Draft draft) {
    boolean doubtful =
        point.status() == Status.STALLED
            || (point.status() == Status.OPTIMAL
                && job.tolerance().isDoubtful(point.gap(), point.objective()));
    handedOver |= doubtful && route.onDoubt() == Route.Doubt.HAND_OVER;
    if (handedOver) {
      job.effort().restore(point.work());
      return;
    }
    out.accept(doubtful && route.onDoubt() == Route.Doubt.RETRY ? retry(point, draft) : point);
    reached = draft;
    reported++;
  }

  /** The better of a doubtful point and the one solved afresh at its penalty. */
  private PathPoint retry(PathPoint doubtful, Draft draft) {
    job.effort().restore(doubtful.work());
    List<PathPoint> again = new ArrayList<>();
    if (draft.beta.size() <= PreciseFace.MOST_ATOMS) {
      precise = precise == null ? new Routes(job, draft.lambda()).precise() : precise;
      job.settings().listener().routeChosen(draft.lambda(), precise.name());
      PathDriver inner = new PathDriver(job, again::add);
      inner.reached = draft;
      inner.follow(precise, Itinerary.direct(new double[] {draft.lambda()}));
    }
    for (PathPoint second : again) {
      if (second.status() == Status.OPTIMAL || second.gap() < doubtful.gap()) {
        return second;
      }
      job.effort().restore(second.work());
    }
    boolean cutShort =
        doubtful.status() == Status.STALLED && Thread.currentThread().isInterrupted();
    return job.point(
        draft.lambda(),
        draft.beta,
        draft.intercept,
        doubtful.objective(),
        doubtful.gap(),
        cutShort ? Status.INTERRUPTED : doubtful.status());
  }
}
