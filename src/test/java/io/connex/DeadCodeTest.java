package io.connex;

import static com.tngtech.archunit.core.domain.JavaModifier.STATIC;
import static com.tngtech.archunit.core.domain.JavaModifier.SYNTHETIC;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaFieldAccess.AccessType;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethod;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever is not public API is used by the product itself, and not just by its tests. */
class DeadCodeTest {
  /** The only sign that a query gave its memory back, which tests must be able to see. */
  private static final String GAUGE = "io.connex.engine.memory.MemoryPool.held()";

  /** The JVM calls these. */
  private static final Set<String> ENTRY_POINTS = Set.of("main", "values", "valueOf");

  @Test
  void everyMethodIsCalled() {
    assertThat(
            internalClasses()
                .filter(type -> !type.getName().endsWith("MXBean"))
                .flatMap(type -> type.getMethods().stream())
                .filter(method -> isWritten(method) && !ENTRY_POINTS.contains(method.getName()))
                .filter(method -> !isCalled(method))
                .map(JavaMember::getFullName))
        .containsExactly(GAUGE);
  }

  @Test
  void everyFieldIsRead() {
    assertThat(
            internalClasses()
                .flatMap(type -> type.getFields().stream())
                .filter(field -> isWritten(field) && !isConstant(field))
                .filter(
                    field ->
                        field.getAccessesToSelf().stream()
                            .noneMatch(access -> access.getAccessType() == AccessType.GET))
                .map(JavaMember::getFullName))
        .isEmpty();
  }

  private static Stream<JavaClass> internalClasses() {
    return ProductClasses.CLASSES.stream().filter(type -> !ProductClasses.isPublished(type));
  }

  private static boolean isWritten(JavaMember member) {
    return !member.getModifiers().contains(SYNTHETIC);
  }

  /** The compiler writes its value in the place of each use, or it is found by its ordinal. */
  private static boolean isConstant(JavaField field) {
    JavaClass type = field.getRawType();
    return field.getModifiers().contains(STATIC)
        && (type.isPrimitive() || type.isEnum() || type.isEquivalentTo(String.class));
  }

  /**
   * A method that overrides another is judged by that one, and a record's field counts in equals.
   */
  private static boolean isCalled(JavaMethod method) {
    JavaClass owner = method.getOwner();
    String name = method.getName();
    return Stream.concat(Stream.of(owner), owner.getAllSubclasses().stream())
            .flatMap(type -> type.getMethods().stream())
            .anyMatch(same -> isLike(same, method) && !same.getAccessesToSelf().isEmpty())
        || Stream.concat(
                owner.getAllRawSuperclasses().stream(), owner.getAllRawInterfaces().stream())
            .flatMap(parent -> parent.getMethods().stream())
            .anyMatch(inherited -> isLike(inherited, method))
        || (owner.isRecord() && owner.tryGetField(name).isPresent());
  }

  private static boolean isLike(JavaMethod one, JavaMethod other) {
    return one.getName().equals(other.getName())
        && one.getParameters().size() == other.getParameters().size();
  }
}
