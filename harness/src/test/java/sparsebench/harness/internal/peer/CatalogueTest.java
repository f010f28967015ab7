package sparsebench.harness.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.harness.internal.UsageException;
import sparsebench.reports.internal.results.PeerStatus;

class CatalogueTest {
  private static final List<String> AVX512 =
      List.of("avx2", "fma", "avx512f", "avx512dq", "avx512bw", "avx512vl");

  @TempDir private Path folder;

  private Catalogue withoutPeers(External... externals) {
    Map<String, String> environment = TestPeers.environment();
    environment.put("SPARSEBENCH_RSCRIPT", folder.resolve("no-r").toString());
    environment.put("SPARSEBENCH_PYTHON", folder.resolve("no-python").toString());
    return new Catalogue(
        List.of(), List.of(externals), new InstalledPeers(TestPeers.ADAPTERS, environment));
  }

  private static List<Contender> available(Catalogue catalogue) {
    return catalogue.names().stream().flatMap(name -> catalogue.find(name).stream()).toList();
  }

  @Test
  void namesMissingPeersAndWhatTheyNeed() {
    Catalogue catalogue = withoutPeers();
    assertThat(available(catalogue)).hasSize(8).hasOnlyElementsOfType(JavaContender.class);
    assertThat(catalogue.peers()).hasSize(12).noneMatch(PeerStatus::installed);
    assertThat(catalogue.find("glmnet")).isEmpty();
    assertThatThrownBy(() -> catalogue.named("glmnet"))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("r-cran-glmnet", "SPARSEBENCH_RSCRIPT=");
  }

  @Test
  void suggestsTheNearestName() {
    assertThatThrownBy(() -> withoutPeers().find("glmet"))
        .hasMessageContaining("did you mean 'glmnet'");
  }

  @ParameterizedTest
  @CsvSource({"glmnet, two solvers", "lars, two solvers", "my solver, must be letters"})
  void refusesANameThatIsTakenOrUnusable(String name, String message) {
    assertThatThrownBy(() -> withoutPeers(new External(name, List.of("x"), folder)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aUsersSolverTakesTheNameOfOneAddedSinceTheFirstRelease() {
    List<String> builtIn = withoutPeers().names();
    List<String> yielded = new ArrayList<>();
    for (String name : builtIn) {
      External mine = new External(name, List.of("./absent"), folder);
      if (catchThrowable(() -> withoutPeers(mine)) == null) {
        yielded.add(name);
        assertThat(withoutPeers(mine).names()).containsExactlyInAnyOrderElementsOf(builtIn);
        assertThatThrownBy(() -> withoutPeers(mine).find(name)).hasMessageContaining("absent");
      }
    }
    assertThat(yielded)
        .contains("coordinate-full", "coordinate-plain")
        .hasSize(builtIn.size() - 12);
  }

  @Test
  void anExecutableThatCannotStartIsBadInput() {
    Catalogue catalogue = withoutPeers(new External("mine", List.of("./absent"), folder));
    assertThatThrownBy(() -> catalogue.named("mine"))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("'mine'", "./absent");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void passesOverAnInterpreterThatLacksThePackage() throws IOException {
    Path bare = python("bare", "exit 1");
    Path full = python("full", "printf '@sparsebench %s\\n' 'protocol 1' 'version 9' done");
    BuiltInPeer peer = new BuiltInPeer("some", "some.py", "a package");
    assertThat(peer.discover(folder, Map.of("PATH", bare + ":" + full)))
        .hasValueSatisfying(found -> assertThat(found.status("").version()).isEqualTo("9"));
    Map<String, String> overridden =
        Map.of("PATH", full.toString(), "SPARSEBENCH_PYTHON", bare + "/python3");
    assertThat(peer.discover(folder, overridden)).isEmpty();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aUsersSolverIsNotLeftOutOfThePapersExperimentsForItsName() throws IOException {
    Path python = python("any", "printf '@sparsebench %s\\n' 'protocol 1' done").resolve("python3");
    Map<String, String> environment =
        Map.of("SPARSEBENCH_PYTHON", python.toString(), "SPARSEBENCH_RSCRIPT", "none");
    External mine = new External("celer", List.of(python.toString()), folder);
    Catalogue catalogue =
        new Catalogue(List.of(), List.of(mine), new InstalledPeers(folder, environment));
    assertThat(available(catalogue).stream().filter(catalogue::isLaterThanPaper))
        .extracting(Contender::name)
        .containsExactly("skglm", "liblinear");
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource({"ModuleNotFoundError, 1", "package not found, 1", "the BLAS is wrong, 2"})
  void aMissingPackageIsNotLookedForUnderASecondKernel(String error, int starts)
      throws IOException {
    Path python = python("bare", "echo >>starts; echo " + error + "; exit 1").resolve("python3");
    Map<String, String> environment =
        Map.of("SPARSEBENCH_PYTHON", python.toString(), "SPARSEBENCH_BLAS_KERNEL", "Haswell");
    assertThat(new BuiltInPeer("some", "some.py", "").discover(folder, environment)).isEmpty();
    assertThat(Files.readAllLines(folder.resolve("starts"))).hasSize(starts);
  }

  private Path python(String name, String script) throws IOException {
    Path file = Files.createDirectory(folder.resolve(name)).resolve("python3");
    assertThat(Files.writeString(file, "#!/bin/sh\n" + script).toFile().setExecutable(true))
        .isTrue();
    return file.getParent();
  }

  @Test
  void triesTheWidestBlasKernelAndThenTheInheritedOne() {
    assertThat(kernels(Map.of("OPENBLAS_CORETYPE", "Zen"), AVX512))
        .containsExactly("SkylakeX", "Zen");
    assertThat(kernels(Map.of(), List.of("avx2", "fma"))).containsExactly("Haswell", "");
    assertThat(kernels(Map.of(), List.of())).containsExactly("");
    assertThat(kernels(Map.of("SPARSEBENCH_BLAS_KERNEL", "inherit"), AVX512)).containsExactly("");
  }

  private static List<String> kernels(Map<String, String> inherited, List<String> flags) {
    return PeerEnvironment.candidates(inherited, flags).stream()
        .map(environment -> environment.getOrDefault("OPENBLAS_CORETYPE", ""))
        .toList();
  }
}
