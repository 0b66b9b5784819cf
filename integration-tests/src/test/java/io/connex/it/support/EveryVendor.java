package io.connex.it.support;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.connex.it.support.Gaps.Rule;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.provider.AnnotationBasedArgumentsProvider;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.support.ParameterDeclarations;
import org.junit.platform.commons.support.AnnotationSupport;

/** Runs a test on each selected {@link Vendor} whose gaps do not skip {@code Class.method}. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@Tag(EveryVendor.TAG)
@ArgumentsSource(EveryVendor.Provider.class)
@ExtendWith(EveryVendor.SkipMethods.class)
public @interface EveryVendor {
  /** Marks the tests that follow {@code -Ddatabases}, so that a Maven profile can pick them. */
  String TAG = "every-vendor";

  /** Second arguments, each tried with each vendor. A gap names one after a space. */
  String[] with() default {};

  /** Where a whole class is run for each vendor, skips the methods that its gaps name. */
  final class SkipMethods implements BeforeEachCallback {
    @Override
    public void beforeEach(ExtensionContext context) {
      Class<?> type = context.getRequiredTestClass();
      String test = type.getSimpleName() + "." + context.getRequiredTestMethod().getName();
      for (Vendor vendor :
          AnnotationSupport.findAnnotatedFieldValues(
              context.getRequiredTestInstance(), Parameter.class, Vendor.class)) {
        assumeFalse(vendor.gaps().says(Rule.SKIP, test), "a declared gap");
      }
    }
  }

  /** Gives the arguments. */
  final class Provider extends AnnotationBasedArgumentsProvider<EveryVendor> {
    @Override
    protected Stream<Arguments> provideArguments(
        ParameterDeclarations parameters, ExtensionContext context, EveryVendor annotation) {
      String test =
          context.getRequiredTestClass().getSimpleName()
              + context.getTestMethod().map(method -> "." + method.getName()).orElse("");
      List<Arguments> all = new ArrayList<>();
      for (Vendor vendor : Vendor.selected()) {
        if (annotation.with().length == 0 && !vendor.gaps().says(Rule.SKIP, test)) {
          all.add(Arguments.of(vendor));
        }
        for (String second : annotation.with()) {
          if (!vendor.gaps().says(Rule.SKIP, test + " " + second)) {
            all.add(Arguments.of(vendor, second));
          }
        }
      }
      assumeFalse(all.isEmpty(), "no selected database runs this test");
      return all.stream();
    }
  }
}
