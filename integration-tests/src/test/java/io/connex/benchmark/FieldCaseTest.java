package io.connex.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class FieldCaseTest {
  @Test
  void eachMakesTheSchemaOfItsNameAndEndsWithAQuery() throws IOException {
    assertThat(FieldCase.all())
        .anyMatch(field -> field.name().equals(MixedValues.QUERY) && field.sql().contains("= 101"))
        .allSatisfy(
            field -> {
              assertThat(field.setUp()).contains("CREATE SCHEMA " + field.schema());
              assertThat(field.sql()).matches("(?is)(SELECT|WITH) .*");
              assertThat(NewLiteral.in(field.sql(), 1)).isPresent();
            });
  }
}
