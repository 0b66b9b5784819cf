package io.connex.it.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded choices. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  /** Both ends included. */
  int between(int low, int high) {
    return random.nextInt(low, high + 1);
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String oneOf(String... choices) {
    return pick(List.of(choices));
  }

  int oneOf(int... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Favours the first choices. */
  <T> T skewed(List<T> choices) {
    return choices.get(Math.min(random.nextInt(choices.size()), random.nextInt(choices.size())));
  }

  /** Up to {@code count} different choices, in random order. */
  <T> List<T> some(int count, List<T> choices) {
    List<T> left = new ArrayList<>(choices);
    List<T> taken = new ArrayList<>();
    while (taken.size() < count && !left.isEmpty()) {
      taken.add(left.remove(random.nextInt(left.size())));
    }
    return taken;
  }
}
