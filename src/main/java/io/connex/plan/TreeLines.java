package io.connex.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Draws a tree as text, a node to a line. */
public final class TreeLines {
  private TreeLines() {}

  public static <T> List<String> of(
      T root, Function<T, String> label, Function<T, List<T>> children) {
    List<String> lines = new ArrayList<>(List.of(label.apply(root)));
    List<T> below = children.apply(root);
    for (int child = 0; child < below.size(); child++) {
      boolean last = child == below.size() - 1;
      List<String> subtree = of(below.get(child), label, children);
      lines.add((last ? "└─ " : "├─ ") + subtree.get(0));
      subtree.stream().skip(1).forEach(line -> lines.add((last ? "   " : "│  ") + line));
    }
    return lines;
  }
}
