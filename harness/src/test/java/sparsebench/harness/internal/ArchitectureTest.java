package sparsebench.harness.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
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
            "Model",
            "PathListener",
            "PathPoint",
            "Penalty",
            "Problem",
            "Regression",
            "Settings",
            "Solver",
            "Solvers",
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
