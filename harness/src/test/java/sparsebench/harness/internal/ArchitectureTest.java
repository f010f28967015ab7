package sparsebench.harness.internal;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static JavaClasses product;

  @BeforeAll
  static void importProduct() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    product =
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("jmh_generated"))
            .importPackages("sparsebench");
  }

  private static List<JavaClass> supported() {
    return product.stream()
        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
        .filter(type -> !type.getPackageName().contains(".internal"))
        .toList();
  }

  @Test
  void onlyTheHarnessKnowsOtherModules() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("solvers")
        .definedBy("sparsebench.solvers..")
        .layer("datagen")
        .definedBy("sparsebench.datagen..")
        .layer("reports")
        .definedBy("sparsebench.reports..")
        .layer("harness")
        .definedBy("sparsebench.harness..")
        .whereLayer("solvers")
        .mayNotAccessAnyLayer()
        .whereLayer("datagen")
        .mayNotAccessAnyLayer()
        .whereLayer("reports")
        .mayNotAccessAnyLayer()
        .ensureAllClassesAreContainedInArchitecture()
        .check(product);
  }

  @Test
  void noPackageOfTheHarnessKnowsOneAboveIt() {
    requireLayers(
        "sparsebench.harness.internal.",
        "cli",
        "run regress fit",
        "kinds",
        "timing",
        "experiment store peer plugin referee");
  }

  @Test
  void noPackageOfTheSolversKnowsOneAboveIt() {
    requireLayers(
        "sparsebench.solvers.internal.",
        "regression",
        "builtin",
        "path",
        "rivals method.conjugate",
        "method.newton",
        "method.factor method.iterative method.residual",
        "method",
        "screen",
        "workset",
        "certify",
        "model",
        "precise",
        "loss",
        "matrix norm",
        "linalg");
  }

  /**
   * Each of the layers, from the top down, is a list of packages. Together they are all there is.
   */
  private static void requireLayers(String parent, String... layers) {
    List<String> above = new ArrayList<>();
    for (String layer : layers) {
      List<String> own = Stream.of(layer.split(" ")).map(name -> parent + name).toList();
      noClasses()
          .that()
          .resideInAnyPackage(own.toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above.toArray(String[]::new))
          .check(product);
      above.addAll(own);
    }
    assertThat(
            product.stream().map(JavaClass::getPackageName).filter(name -> name.startsWith(parent)))
        .hasSameElementsAs(above);
  }

  /** The library's API is one package, so there each class must stay out of circles by itself. */
  @Test
  void thereAreNoCircles() {
    SliceAssignment packagesAndApiClasses =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            boolean inApi = type.getPackageName().equals("sparsebench.solvers");
            return SliceIdentifier.of(
                inApi ? type.getName().replaceFirst("\\$.*", "") : type.getPackageName());
          }

          @Override
          public String getDescription() {
            return "packages and the API's classes";
          }
        };
    slices().assignedFrom(packagesAndApiClasses).should().beFreeOfCycles().check(product);
  }

  @Test
  void commandsAndOptionsLiveInCli() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(product);
  }

  @Test
  void onlyTheRefereeRepeatsAClassName() {
    assertThat(
            product.stream()
                .filter(JavaClass::isTopLevelClass)
                .filter(type -> !type.getPackageName().endsWith(".referee"))
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.endsWith("-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void theSolversNeedOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage("sparsebench.solvers..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "sparsebench.solvers..", "java..", "jdk..", "com.sun.management..", "org.jspecify..")
        .check(product);
  }

  /** The harness runs on the class path, where the JVM does not hold it to module-info.java. */
  @Test
  void theHarnessUsesOnlyWhatTheSolversExportToIt() {
    noClasses()
        .that()
        .resideInAPackage("sparsebench.harness..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("sparsebench.solvers.internal..")
                .and(not(resideInAPackage("sparsebench.solvers.internal.regression"))))
        .check(product);
  }

  @Test
  void theRefereeSharesNoArithmeticWithTheSolvers() {
    noClasses()
        .that()
        .resideInAPackage("..referee..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("sparsebench.solvers.internal..")
        .check(product);
  }

  /** ND4J takes a second or more to start. */
  @Test
  void readingAndFittingStayClearOfNd4j() {
    noClasses()
        .that()
        .resideInAnyPackage("sparsebench.datagen..", "..internal.fit..", "..internal.cli..")
        .and()
        .doNotHaveSimpleName("GaussianModel")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.nd4j..", "..referee..")
        .check(product);
  }

  /** Whatever is added to this list stays supported for ever. */
  @Test
  void onlyTheLibraryIsPublic() {
    assertThat(supported().stream().map(type -> type.getName().replace("sparsebench.solvers.", "")))
        .containsExactlyInAnyOrder(
            "CrossValidation",
            "InnerSolver",
            "Loss",
            "Model",
            "PathListener",
            "PathPoint",
            "Penalty",
            "Problem",
            "Regression",
            "SparseColumns",
            "Settings",
            "Solver",
            "Solvers",
            "Stability",
            "Status",
            "Subproblem",
            "Work");
  }

  @Test
  void theLibrarysSignaturesHaveNoInternalType() {
    assertThat(
            supported().stream()
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(ArchitectureTest::mentionsInternalType))
        .isEmpty();
  }

  private static boolean mentionsInternalType(JavaMember member) {
    return member.getAllInvolvedRawTypes().stream()
        .anyMatch(type -> type.getPackageName().contains(".internal"));
  }
}
