package dev.lockstep.cli.diagram;

import dev.lockstep.cli.diagram.Diagram.Arrow;
import dev.lockstep.cli.diagram.Diagram.Box;
import dev.lockstep.cli.diagram.Diagram.Shape;

/** Writes a diagram in Graphviz's DOT language. */
public final class Dot {
  private Dot() {}

  public static String of(Diagram diagram) {
    StringBuilder out = new StringBuilder("digraph automaton {\n");
    out.append("  graph [rankdir=LR, fontname=monospace, labelloc=t, labeljust=l, label=\"");
    out.append(escape(diagram.caption())).append("\"];\n");
    out.append("  node [fontname=monospace, shape=box, style=filled, fillcolor=white];\n");
    out.append("  edge [fontname=monospace];\n");
    out.append("  start [shape=point, fillcolor=black];\n");
    out.append("  start -> 0;\n");
    for (int index = 0; index < diagram.boxes().size(); index++) {
      Box box = diagram.boxes().get(index);
      String name = box.name().isEmpty() ? "" : box.name() + "\\n";
      String label = box.shape() == Shape.CHOICE ? box.name() : name + escape(box.label());
      out.append("  " + index + " [label=\"" + label + "\"" + attributes(box) + "];\n");
      for (Arrow arrow : box.arrows()) {
        out.append("  " + index + " -> " + arrow.target() + attributes(arrow) + ";\n");
      }
    }
    return out.append("}\n").toString();
  }

  private static String attributes(Box box) {
    String fill = box.shape() == Shape.COMMIT ? "#f5c242" : "#fff1c2";
    return switch (box.shape()) {
          case CHARACTER -> ", shape=ellipse";
          case CHOICE -> ", shape=diamond";
          case STEP -> "";
          case COMMIT -> ", penwidth=2";
          case MATCH -> ", shape=ellipse, peripheries=2";
          case FOLD -> ", style=\"filled,dashed\"";
        }
        + (box.atomic() ? ", fillcolor=\"" + fill + "\"" : "");
  }

  private static String attributes(Arrow arrow) {
    return switch (arrow.line()) {
      case PLAIN -> "";
      case FIRST -> " [label=\"1st\"]";
      case SECOND -> " [label=\"2nd\", style=dashed]";
      case BODY -> " [style=dotted]";
    };
  }

  // Graphviz reads both backslash escapes and HTML entities in a quoted label.
  private static String escape(String text) {
    return Svg.escape(text).replace("\\", "\\\\").replace("\"", "\\\"");
  }
}
