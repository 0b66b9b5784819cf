package io.connex.shell.explain;

import io.connex.route.explain.Inspector.Node;
import io.connex.shell.console.DisplayText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Places the bags of a tree in rows, each centred over its children. Lengths are in pixels. */
final class TreeLayout {
  static final int LINE_HEIGHT = 18;
  private static final int WRAP_AT = 44;
  private static final int PADDING = 12;

  /**
   * A bag in its place.
   *
   * @param lines its variables, and last its cover, atoms and role
   */
  record Box(Node bag, List<String> lines, int x, int y, @Nullable Box parent) {
    int width() {
      return widthOf(lines);
    }

    int height() {
      return lines.size() * LINE_HEIGHT + PADDING;
    }

    int centre() {
      return x + width() / 2;
    }
  }

  private final List<Box> boxes = new ArrayList<>();
  private final int gap;

  /** The tree's top is at 0, and its left edge too. The gap lies between any two bags. */
  TreeLayout(Node root, int gap) {
    this.gap = gap;
    place(root, 0, 0, null);
  }

  List<Box> boxes() {
    return boxes;
  }

  int width() {
    return span(boxes.get(0).bag());
  }

  int height() {
    return boxes.stream().mapToInt(box -> box.y() + box.height()).max().orElse(0);
  }

  private void place(Node bag, int left, int top, @Nullable Box parent) {
    List<String> lines = linesOf(bag);
    Box box = new Box(bag, lines, left + (span(bag) - widthOf(lines)) / 2, top, parent);
    boxes.add(box);
    int next = left + (span(bag) - spanOfChildren(bag)) / 2;
    // A slanting edge needs more room to keep clear of the bags beside its own.
    int drop = bag.children().size() > 1 ? 2 * gap : gap;
    for (Node child : bag.children()) {
      place(child, next, top + box.height() + drop, box);
      next += span(child) + gap;
    }
  }

  private int span(Node bag) {
    return Math.max(widthOf(linesOf(bag)), spanOfChildren(bag));
  }

  private int spanOfChildren(Node bag) {
    return bag.children().stream().mapToInt(child -> span(child) + gap).sum() - gap;
  }

  private static List<String> linesOf(Node bag) {
    List<String> lines =
        new ArrayList<>(wrap("{" + String.join(", ", bag.variables()) + "}", WRAP_AT));
    String cover = bag.cover().isEmpty() ? "" : "cover: " + String.join(", ", bag.cover()) + " · ";
    String atoms = bag.atoms().isEmpty() ? "" : "atoms: " + String.join(", ", bag.atoms()) + " · ";
    lines.add(cover + atoms + bag.role());
    return lines;
  }

  /** Breaks a text after commas. */
  static List<String> wrap(String text, int cells) {
    List<String> lines = new ArrayList<>();
    for (String part : text.split("(?<=,) ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && DisplayText.width(lines.get(last) + part) < cells) {
        lines.set(last, lines.get(last) + " " + part);
      } else {
        lines.add(part);
      }
    }
    return lines;
  }

  private static int widthOf(List<String> lines) {
    return 2 * PADDING + lines.stream().mapToInt(Svg::widthOf).max().orElse(0);
  }
}
