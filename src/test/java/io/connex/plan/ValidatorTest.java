package io.connex.plan;

import static io.connex.plan.Shapes.set;
import static io.connex.plan.Shapes.shape;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A chain of bags is written root first, each as variables/level/cover/atoms/constraints. */
class ValidatorTest {
  private static final QueryShape SHAPE = shape("ab bc", "bc", "ab a");

  @Test
  void acceptsAProjectConnexDecomposition() {
    assertThatCode(() -> validate("a/2/0// ab/1/0/0/ bc/0/1/1/0")).doesNotThrowAnyException();
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "a/2/0// ab/1/0// bc/0/1/1/0, atom 0 is in 0 bags",
    "a/2/0// ab/1/0/0/ abc/0/01/01/0, atom 0 is in 2 bags",
    "a/2/0/0/ ab/1/0// bc/0/1/1/0, atom 0 is not inside {0}",
    "a/2/0/7/ ab/1/0/0/ bc/0/1/1/0, completeness condition: there is no atom 7",
    "a/2/0// ab/1/0/0/ bc/0/1/1/, constraint 0 is in 0 bags",
    "a/2/0// ab/1/0/0/0 bc/0/1/1/, constraint 0 is not inside",
    "a/2/0// ab/1/0/0/ bc/0/0/1/0, misses {2}",
    "a/2/7// ab/1/0/0/ bc/0/1/1/0, covering condition: there is no atom 7",
    "a/2/0// ab/1/0/0/ a/0/0// bc/0/1/1/0, the bags of {1} are apart",
    "a/1/0// ab/1/0/0/ bc/0/1/1/0, the root has level 1",
    "a/2/0// a/0/0// ab/1/0/0/ bc/0/1/1/0, level 1 is below level 0",
    "a/2/0// ab/1/0/0/ bc/-1/1/1/0, level -1 is below level 1",
    "ab/2/0/0/ bc/0/1/1/0, 'the subtree for {0} holds {0, 1}'",
    "a/2/0// ab/0/0/0/ bc/0/1/1/0, 'the subtree for {0, 1} holds {0}'",
  })
  void rejects(String chain, String complaint) {
    assertThatIllegalStateException()
        .isThrownBy(() -> validate(chain))
        .withMessageContaining(complaint);
  }

  private static void validate(String chain) {
    Validator.validate(SHAPE, new TreeDecomposition(bag(Arrays.asList(chain.split(" ")))));
  }

  private static Bag bag(List<String> chain) {
    String[] parts = chain.get(0).split("/", -1);
    return new Bag(
        set(parts[0]),
        digits(parts[2]),
        Integer.parseInt(parts[1]),
        digits(parts[3]),
        digits(parts[4]),
        List.of(),
        chain.size() == 1 ? List.of() : List.of(bag(chain.subList(1, chain.size()))));
  }

  private static List<Integer> digits(String text) {
    return text.chars().mapToObj(Character::getNumericValue).toList();
  }
}
