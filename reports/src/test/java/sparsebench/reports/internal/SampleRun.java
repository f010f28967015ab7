package sparsebench.reports.internal;

import java.util.List;
import java.util.Random;
import sparsebench.reports.internal.results.TableRow.HeldOutError;
import sparsebench.reports.internal.results.TableRow.IterationGaps;
import sparsebench.reports.internal.results.TableRow.MachineRates;
import sparsebench.reports.internal.results.TableRow.Outline;
import sparsebench.reports.internal.results.TableRow.PathErrors;
import sparsebench.reports.internal.results.TableRow.RaceResult;
import sparsebench.reports.internal.results.TableRow.SelectedMarker;

/** A made-up run with every kind of experiment, a failure, and a solver with a hostile name. */
final class SampleRun {
  static final String HOSTILE = "=1+1</text><script>x()</script>&\\input{a}_%";

  private static final double[] CORRELATIONS = {0.1, 0.4, 0.8};
  private static final int REPLICATES = 3;

  private final RunFolder run = new RunFolder();
  private final Random random = new Random(1);

  static RunFolder build() {
    SampleRun sample = new SampleRun();
    sample.geometry();
    sample.convergence();
    sample.qtl();
    sample.speedRatio();
    sample.accuracy("accuracy-cpu", List.of(100, 1000, 10000));
    sample.support();
    sample.race();
    sample.accuracy("penalties", List.of(100));
    return sample.run;
  }

  private double noise() {
    return Math.exp(0.1 * random.nextGaussian());
  }

  private void geometry() {
    run.experiment("geometry");
    for (int ball = 0; ball < 4; ball++) {
      double x = Math.cos(Math.PI * (ball + 0.5) / 2);
      double y = Math.sin(Math.PI * (ball + 0.5) / 2);
      shape("centre", ball, x, y);
      shape("sublevel", 0, Math.cos(Math.PI * ball / 2), Math.sin(Math.PI * ball / 2));
      for (int step = 0; step <= 36; step++) {
        shape(
            "ball",
            ball,
            x + 1.85 * Math.cos(step * Math.PI / 18),
            y + 1.85 * Math.sin(step * Math.PI / 18));
      }
    }
  }

  private void shape(String shape, int index, double x, double y) {
    run.add(
        new Outline("penalties", "Elastic net", shape, index, new double[] {x}, new double[] {y}));
  }

  private void convergence() {
    run.experiment("convergence");
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      for (int i = 0; i < 50; i++) {
        double gap = (9 - i % 10) * noise();
        int penalty = i / 10;
        run.add(
            new IterationGaps(
                replicate, penalty, 5 - penalty, i, gap, 900 + gap, 500 + gap, 30 * gap, 10 * gap));
      }
    }
  }

  private void qtl() {
    run.experiment("qtl");
    for (int i = 0; i < 3 * 90; i++) {
      boolean exact = i % 90 < 40;
      String solver = exact ? "quadratic" : "coordinate";
      double derivative = i % 90 < 4 ? 0 : (exact ? 1e-14 : 1e-4) * Math.pow(noise(), 15);
      run.add(
          new SelectedMarker(
              "",
              true,
              i / 90,
              solver,
              exact ? "exact" : "rough",
              "m" + i % 45,
              1,
              derivative,
              i % 90 > 86));
    }
    for (int i = 0; i < 20; i++) {
      double mse = 1 + Math.pow(i - 12, 2) / 100;
      run.add(new HeldOutError("", true, 0, 5, "coordinate", Math.pow(0.8, i), mse, 0.1, i == 12));
    }
  }

  private void speedRatio() {
    run.experiment("speed-ratio");
    for (double rho : CORRELATIONS) {
      for (int problem = 0; problem < 5 * REPLICATES; problem++) {
        double lambda2 = Math.pow(10, problem % 5 - 3);
        for (String solver : List.of("quadratic", "coordinate", "proximal")) {
          for (int i = 0; i < 7; i++) {
            double gain = solver.equals("quadratic") ? 0 : rho * i * i * i / (1 + 30 * lambda2);
            run.pathTime(rho, problem / 5, lambda2, solver, Math.pow(10, -i / 2.0), noise() + gain);
          }
        }
      }
      run.trial(100, rho, 0, "quadratic", 1e-3, 1e-14);
    }
  }

  private void accuracy(String kind, List<Integer> sizes) {
    run.experiment(kind);
    for (int p : sizes) {
      for (int problem = 0; problem < 3 * REPLICATES; problem++) {
        double rho = CORRELATIONS[problem % 3];
        run.trial(p, rho, problem / 3, "quadratic", 1e-6 * p * noise(), 1e-14 * noise());
        run.trial(p, rho, problem / 3, "lars", 2e-6 * p * noise(), 0);
        run.trial(p, rho, problem / 3, HOSTILE, 9e-6 * p * noise(), 1e-6);
        for (int digits = 2; digits <= 10; digits += 4) {
          for (String solver : List.of("coordinate", "proximal", "glmnet")) {
            double seconds = 1e-7 * p * solver.length() * Math.pow(digits, 1 + rho) * noise();
            run.trial(p, rho, problem / 3, solver, seconds, Math.pow(10, 1 - digits) * noise())
                .put("tolerance", Math.pow(10, -digits));
          }
        }
      }
    }
    run.trial(100, 0.8, 0, "spams-lars", Double.NaN, Double.NaN)
        .put("status", "crashed")
        .put("message", "<img src=x onerror=x()> went wrong");
  }

  private void support() {
    run.experiment("support");
    List<String> labels = List.of("exact", "high", "medium", "low");
    for (int problem = 0; problem < 3 * REPLICATES; problem++) {
      int n = 50 << (problem % 3);
      for (int level = 0; level < labels.size(); level++) {
        String solver = level == 0 ? "quadratic" : "coordinate";
        run.trial(2 * n, 0.8, problem / 3, solver, (level == 1 ? 9e-3 : 1e-3) * noise(), level)
            .put("label", labels.get(level));
        for (int i = 0; i < 15; i++) {
          double error = (1 + level * i / 50.0 + Math.pow(i - 7, 2) / 60) * Math.pow(noise(), 0.2);
          double[][] point = {{Math.pow(0.6, i)}, {1000 * error / n}, {error / 5}};
          run.add(
              new PathErrors(
                  problem / 3, n, 100, solver, labels.get(level), point[0], point[1], point[2]));
        }
      }
    }
  }

  private void race() {
    run.experiment("race");
    run.add(MachineRates.of(12.5, 80));

    for (int problem = 0; problem < 3 * REPLICATES; problem++) {
      double rho = CORRELATIONS[problem % 3];
      String setting =
          run.trial(100, rho, problem / 3, "quadratic", 1e-4, 1e-14).path("setting").asText();
      run.trial(100, rho, problem / 3, "glmnet", 2e-3 * noise(), 1e-2);
      run.trial(100, rho, problem / 3, "sklearn-lars", 4e-3 * noise(), 1e-12);
      run.add(new RaceResult("", setting, "glmnet", 20, 0.3, 0.05, 1e-4, 1e-14, 1e-14, ""));
    }
  }
}
