package io.connex.shell.explain;

import static io.connex.shell.explain.TreeLayout.LINE_HEIGHT;

import io.connex.route.explain.Inspector.Pass;
import io.connex.route.explain.Inspector.Plan;
import io.connex.shell.explain.TreeLayout.Box;
import java.util.List;

/** Draws each pass of a plan as a tree of bags, with its nested witness subtrees shaded. */
public final class PlanPicture {
  private static final int MARGIN = 24;
  private static final int CAPTION_CELLS = 84;

  /** How much wider each shade is than the one inside it. */
  private static final int RING = 10;

  private static final int SWATCH = 14;
  private static final String INK = "#1f2933";
  private static final String GREY = "#52606d";
  private static final String PLAIN = "fill=\"" + INK + "\"";
  private static final String BOLD = PLAIN + " font-weight=\"bold\"";
  private static final String FAINT = "fill=\"" + GREY + "\"";

  /** From the innermost subtree, which is that of the outermost projection. */
  private static final List<String> SHADES =
      List.of("#f6c177", "#9fd4b5", "#cfe3f7", "#e8dcf5", "#fbe3e4");

  private final Svg svg = new Svg();
  private int right;
  private int bottom = MARGIN;

  private PlanPicture() {}

  public static String of(Plan plan) {
    PlanPicture picture = new PlanPicture();
    List<Pass> passes = plan.passes();
    for (int i = 0; i < passes.size(); i++) {
      String title = passes.size() == 1 ? "Decomposition" : "Pass " + (i + 1) + ": decomposition";
      picture.draw(title, passes.get(i));
    }
    plan.warnings().forEach(warning -> picture.caption(0, warning, PLAIN));
    int foot = plan.warnings().isEmpty() ? 0 : MARGIN;
    return picture.svg.document(
        "A project-connex decomposition", picture.right + MARGIN, picture.bottom + foot);
  }

  private void draw(String title, Pass pass) {
    int levels = pass.projections().size();
    caption(0, title + " of width " + pass.width(), BOLD);
    caption(0, pass.join(), FAINT);
    pass.measures().forEach(measure -> caption(0, measure, FAINT));
    bottom += MARGIN / 2;
    for (int projection = 1; projection <= levels; projection++) {
      svg.rectangle(MARGIN, bottom + 1, SWATCH, SWATCH, 3, shade(projection), "none");
      String algebra = pass.projections().get(projection - 1);
      caption(SWATCH + 8, "witness subtree of projection " + projection + ": " + algebra, PLAIN);
    }

    int rim = levels * RING;
    TreeLayout tree = new TreeLayout(pass.root(), 2 * rim + RING);
    int left = Math.max(MARGIN + rim, (MARGIN + right - tree.width()) / 2);
    int top = bottom + MARGIN + rim;
    for (int projection = levels; projection >= 1; projection--) {
      shadeWitness(tree, projection, left, top);
    }
    tree.boxes().forEach(box -> drawEdge(box, left, top, 2, GREY));
    tree.boxes().forEach(box -> drawBag(box, left, top));
    right = Math.max(right, left + tree.width() + rim);
    bottom = top + tree.height() + rim + MARGIN;
  }

  /** The witness subtree of a projection has the bags of the output and of those outside it. */
  private void shadeWitness(TreeLayout tree, int projection, int left, int top) {
    int rim = projection * RING;
    for (Box box : tree.boxes()) {
      if (box.bag().projection() < projection) {
        drawEdge(box, left, top, 2 * rim + RING, shade(projection));
        svg.rectangle(
            left + box.x() - rim,
            top + box.y() - rim,
            box.width() + 2 * rim,
            box.height() + 2 * rim,
            6 + rim,
            shade(projection),
            "none");
      }
    }
  }

  private void drawEdge(Box box, int left, int top, int thickness, String colour) {
    Box parent = box.parent();
    if (parent != null) {
      int from = top + parent.y() + parent.height();
      svg.edge(left + parent.centre(), from, left + box.centre(), top + box.y(), thickness, colour);
    }
  }

  private void drawBag(Box box, int left, int top) {
    svg.rectangle(left + box.x(), top + box.y(), box.width(), box.height(), 6, "#fff", INK);
    for (int i = 0; i < box.lines().size(); i++) {
      String style = i < box.lines().size() - 1 ? BOLD : FAINT;
      svg.text(
          left + box.centre(),
          top + box.y() + (i + 1) * LINE_HEIGHT + 1,
          box.lines().get(i),
          style + " text-anchor=\"middle\"");
    }
  }

  private void caption(int indent, String text, String style) {
    for (String line : TreeLayout.wrap(text, CAPTION_CELLS)) {
      bottom += LINE_HEIGHT;
      svg.text(MARGIN + indent, bottom - 5, line, style);
      right = Math.max(right, MARGIN + indent + Svg.widthOf(line));
    }
  }

  private static String shade(int projection) {
    return SHADES.get((projection - 1) % SHADES.size());
  }
}
