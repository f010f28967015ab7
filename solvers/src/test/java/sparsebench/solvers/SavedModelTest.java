package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedModelTest {
  @TempDir Path folder;

  private static Regression regression() {
    Problem problem = Samples.gaussian(Samples.random(4), 50, 20, 0.2);
    double[][] x = problem.columns();
    x[19] = Arrays.stream(x[0]).map(value -> 2 - value).toArray();
    x[1][3] = Double.NaN;
    return Regression.of(problem).withMeanImputation(true).withLambda2(0.01, 0.5);
  }

  @Test
  void oneCallGivesTheCrossValidatedModel() {
    Regression tuned = regression().tune(5, 1);
    Model expected = tuned.fit().get(tuned.crossValidate(5, 1).best());
    Model best = regression().fitBest(5, 1);
    assertThat(best.point().lambda1()).isEqualTo(expected.point().lambda1());
    assertThat(best.lambda2()).isEqualTo(expected.lambda2());
    assertThat(best.coefficients()).containsExactly(expected.coefficients(), within(1e-10));
    assertThat(tuned.crossValidate(5, 1).toString())
        .startsWith("CrossValidation[5 folds, 200 penalties; least error ");
  }

  @Test
  void comesBackWithEveryDigit() throws IOException {
    Model model = regression().fitBest(5, 1);
    model.save(folder.resolve("model"));
    Model loaded = Model.load(folder.resolve("model"));
    double[] row = Samples.fill(20, Samples.random(5)::nextGaussian);
    row[1] = Double.NaN;
    assertThat(loaded.predict(row)).isFinite().isEqualTo(model.predict(row));
    assertThat(loaded.copiesOf(0)).containsExactly(19);
    assertThat(loaded.point().coefficients()).isEqualTo(model.point().coefficients());
    assertThat(loaded + " " + loaded.point() + loaded.point().work())
        .isEqualTo(model + " " + model.point() + model.point().work());
  }

  /** Every later release must read this. */
  private static final String FORMAT_1 =
      """
      loss=LOGISTIC
      columns=4
      lambda1=0.5
      lambda2=0.0
      status=OPTIMAL
      objective=3.25
      gap=1.0E-14
      work=1 2 3 4
      response_mean=0.0
      scaled_intercept=1.0
      support=1
      coefficients=2.0
      scaled_coefficients=8.0
      means=3.0
      fills=2.5
      cancelling=
      copies=1 3
      format=sparsebench model 1
      """;

  @Test
  void readsFormat1() throws IOException {
    Model model = Model.load(Files.writeString(folder.resolve("model"), FORMAT_1));
    assertThat(model.predict(0, Double.NaN, 0, 0)).isEqualTo(0.5);
    assertThat(model)
        .hasToString(
            "Model[logistic loss, lambda1=0.500000, lambda2=0.00000, OPTIMAL, intercept=-5.00000, 1 of 4 coefficients {1: 2.00000}]");
    assertThat(model.point())
        .hasToString(
            "PathPoint[lambda1=0.500000, OPTIMAL, objective=3.250000000, gap=1.0e-14, 1 of 4 coefficients {1: 8.00000}]");
  }

  @Test
  void namesAFileThatIsDamagedOrCannotBeWritten() throws IOException {
    for (String text :
        List.of(
            "",
            FORMAT_1.substring(0, 200),
            FORMAT_1.replace("support=1", "support=4"),
            FORMAT_1.replace("means=3.0", "means=x"),
            FORMAT_1.replace("model 1", "model 2"))) {
      Path file = Files.writeString(folder.resolve("damaged"), text);
      assertThatThrownBy(() -> Model.load(file))
          .isInstanceOf(IOException.class)
          .hasMessageStartingWith(file.toString());
    }
    Path nowhere = folder.resolve("no/model");
    assertThatThrownBy(() -> regression().fit().get(0).save(nowhere))
        .hasMessageStartingWith("cannot write " + nowhere);
  }
}
