package io.connex;

import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static io.connex.ProductClasses.API;
import static io.connex.ProductClasses.CLASSES;
import static io.connex.ProductClasses.ROOT;
import static io.connex.ProductClasses.isPublished;
import static io.connex.ProductClasses.stage;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.InstanceofCheck;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import io.connex.algebra.Product;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The package table of docs/architecture.md. */
class ArchitectureTest {

  /** The packages, or single classes, that each package may use. */
  private static final Map<String, Set<String>> MAY_USE =
      Map.ofEntries(
          Map.entry("algebra", Set.of()),
          Map.entry("dialect", Set.of()),
          Map.entry("vocabulary", Set.of("dialect", "algebra")),
          Map.entry("plan", Set.of("algebra")),
          Map.entry("engine", Set.of("algebra", "plan")),
          Map.entry("sql", Set.of("dialect", "algebra", "vocabulary")),
          Map.entry("source", Set.of("dialect", "algebra", "vocabulary", "engine")),
          Map.entry("pushdown", Set.of("dialect", "algebra", "vocabulary", "plan", "sql")),
          Map.entry(
              "route",
              Set.of(
                  "dialect",
                  "algebra",
                  "vocabulary",
                  "plan",
                  "engine",
                  "sql",
                  "pushdown",
                  "source")),
          Map.entry(
              "jdbc", Set.of("route", "source.Parameters", "source.Cancellation", "source.Logins")),
          Map.entry(
              "query",
              Set.of(
                  "dialect",
                  "algebra",
                  "vocabulary",
                  "plan",
                  "engine",
                  "source",
                  "route.common.Settings",
                  "route.run.ConnexRuntime",
                  "jdbc.ConnexConnection")),
          Map.entry(API, Set.of("jdbc", "route")),
          Map.entry("shell", Set.of(API, "route.explain.Inspector")));

  @Test
  void everyPackageIsInTheTable() {
    assertThat(CLASSES.stream().map(ProductClasses::stage).distinct())
        .isNotEmpty()
        .isSubsetOf(MAY_USE.keySet());
  }

  @Test
  void packagesUseOnlyWhatTheTableAllows() {
    List<String> forbidden =
        CLASSES.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(dependency -> !isAllowed(dependency))
            .map(Dependency::getDescription)
            .toList();
    assertThat(forbidden).isEmpty();
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noClassMeetsTwoOthersOfOneName() {
    Set<String> clashes = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      Stream.concat(
              Stream.of(type),
              type.getDirectDependenciesFromSelf().stream().map(Dependency::getTargetClass))
          .filter(met -> met.isTopLevelClass() && met.getName().startsWith(ROOT))
          .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toSet())))
          .values()
          .stream()
          .filter(names -> names.size() > 1)
          .forEach(names -> clashes.add(new TreeSet<>(names).toString()));
    }
    // One is public API, and the other has the paper's word.
    assertThat(clashes).containsExactly("[io.connex.algebra.Atom, io.connex.query.Atom]");
  }

  @Test
  void thePublicPackagesShowNoInternalType() {
    List<JavaClass> shown = CLASSES.stream().filter(ProductClasses::isPublished).toList();
    assertThat(shown).map(JavaClass::getSimpleName).contains("Query", "Dialect", "ConnexDriver");
    for (JavaClass type : shown) {
      List<JavaClass> mentioned = new ArrayList<>(type.getAllRawSuperclasses());
      type.getInterfaces().forEach(parent -> mentioned.addAll(parent.getAllInvolvedRawTypes()));
      type.getMembers().stream()
          .filter(member -> !Collections.disjoint(member.getModifiers(), Set.of(PUBLIC, PROTECTED)))
          .forEach(member -> mentioned.addAll(member.getAllInvolvedRawTypes()));
      assertThat(mentioned)
          .as("the signatures of %s", type.getName())
          .allMatch(other -> !other.getName().startsWith(ROOT + ".") || isPublished(other));
    }
  }

  /** A chain of instanceof still compiles after a kind is added, unlike a visitor or a match. */
  @Test
  void noMethodTellsTheAlgebrasKindsApartByInstanceof() {
    List<String> chains = new ArrayList<>();
    for (Class<?> sealed : List.of(Relation.class, Scalar.class, Sum.class, Product.class)) {
      CLASSES.stream()
          .flatMap(type -> type.getCodeUnits().stream())
          .filter(method -> kindsTestedBy(method, sealed) > 1)
          .forEach(
              method -> chains.add(method.getOwner().getSimpleName() + "." + method.getName()));
    }
    // These take a short cut for a few kinds, and end in a branch that is right for any.
    assertThat(chains)
        .containsExactlyInAnyOrder(
            "Core.patternOf", "Evaluator.chunksOf", "RelationWriter.factorised");
  }

  private static long kindsTestedBy(JavaCodeUnit method, Class<?> sealed) {
    return method.getInstanceofChecks().stream()
        .map(InstanceofCheck::getRawType)
        .filter(kind -> kind.isAssignableTo(sealed))
        .distinct()
        .count();
  }

  @Test
  void onlySqlSeesTheParser() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.connex.sql..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("net.sf.jsqlparser..")
        .check(CLASSES);
  }

  @Test
  void theCoreKnowsNoJdbc() {
    noClasses()
        .that()
        .resideInAnyPackage("io.connex.algebra..", "io.connex.plan..", "io.connex.engine..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.sql..", "javax.sql..")
        .check(CLASSES);
  }

  @Test
  void onlySourceSeesVendorDrivers() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.connex.source..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.postgresql..", "org.h2..")
        .check(CLASSES);
  }

  @Test
  void everyPackageIsCheckedForNulls() {
    assertThat(
            CLASSES.stream()
                .map(JavaClass::getPackage)
                .filter(javaPackage -> !javaPackage.isAnnotatedWith(NullMarked.class))
                .map(javaPackage -> javaPackage.getName())
                .distinct())
        .as("packages without @NullMarked")
        .isEmpty();
  }

  private static boolean isAllowed(Dependency dependency) {
    JavaClass target = dependency.getTargetClass().getBaseComponentType();
    if (!target.getName().startsWith(ROOT + ".")) {
      return true;
    }
    String from = stage(dependency.getOriginClass());
    String outermostClass = target.getName().substring(ROOT.length() + 1).split("\\$")[0];
    Set<String> allowed = MAY_USE.getOrDefault(from, Set.of());
    return from.equals(stage(target))
        || allowed.contains(stage(target))
        || allowed.contains(outermostClass);
  }
}
