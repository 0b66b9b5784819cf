package io.connex;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;

/** The product's compiled classes, for the tests of its structure. */
final class ProductClasses {
  static final String ROOT = "io.connex";
  static final String API = "(public API)";
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(ROOT);

  private ProductClasses() {}

  static boolean isPublished(JavaClass type) {
    return Set.of(API, "query", "dialect").contains(stage(type))
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ProductClasses::isPublished).orElse(true);
  }

  /** The package just below the root. */
  static String stage(JavaClass type) {
    String name = type.getPackageName();
    return name.equals(ROOT) ? API : name.substring(ROOT.length() + 1).split("\\.")[0];
  }
}
