package dev.lockstep.cli.trace;

import static dev.lockstep.cli.diagram.Svg.escape;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.cli.automaton.AutomatonDiagram;
import dev.lockstep.cli.automaton.Notation;
import dev.lockstep.cli.terminal.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Writes a trace as one HTML page that loads nothing. Patterns and texts appear only as the escaped
 * content of elements; the script is fixed, and reads only numbers and fixed words from attributes.
 */
final class TracePage {
  private static final int MAX_ROUTE = 16;

  /** How many code units of the text are shown after the last position. */
  private static final int TAIL = 100;

  private final RecordedSearch trace;
  private final AutomatonDiagram automaton;
  private final StringBuilder out = new StringBuilder();

  private TracePage(RecordedSearch trace) {
    this.trace = trace;
    this.automaton = new AutomatonDiagram(trace.regex, trace.program, trace::nameOf);
  }

  static String of(RecordedSearch trace) throws IOException {
    return new TracePage(trace).write();
  }

  private String write() throws IOException {
    out.append(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8"/>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"/>
        """);
    element("title", "Trace of " + Wording.excerpt(trace.regex));
    out.append("\n<style>\n").append(resource("trace.css")).append("</style>\n</head>\n<body>\n");
    out.append("<figure>\n").append(automaton.svg()).append("</figure>\n");
    out.append(
        """
        <nav>
        <button id="first">First</button><button id="back">\u2190 Back</button><button id="next">Next \u2192</button><button id="last">Last</button>
        <span class="hint">Keys: \u2190 \u2192 Home End, or click a character.</span>
        <span class="key"><b class="passes">passed</b><b class="advances">takes the character</b><b class="dies">dies</b><b class="matches">matches</b></span>
        </nav>
        """);
    writeText();
    out.append("<main aria-live='polite'>\n");
    trace.steps.forEach(this::writeStep);
    out.append("</main>\n<footer>");
    element("h2", "Result");
    trace.result().forEach(line -> element("div", line));
    out.append("</footer>\n<script>\n").append(resource("trace.js"));
    return out.append("</script>\n</body>\n</html>\n").toString();
  }

  private void writeText() {
    String text = trace.text;
    int end = trace.steps.get(trace.steps.size() - 1).position + TAIL;
    out.append("<div id='text'>");
    int at = 0;
    for (; at < Math.min(end, text.length()); at += Character.charCount(trace.characterAt(at))) {
      writeCharacter(at, Notation.inQuotes(trace.characterAt(at)), "");
    }
    writeCharacter(at, at < text.length() ? "..." : "end", "end");
    out.append("</div>\n");
  }

  private void writeCharacter(int position, String face, String className) {
    out.append("<span class='" + className + "' data-at='" + position + "'>");
    element("code", face);
    element("small", Integer.toString(position));
    out.append("</span>");
  }

  private void writeStep(RecordedSearch.Step step) {
    out.append("<section data-at='" + step.position + "'>");
    element("h2", "Position " + step.position + ": threads in order of priority");
    out.append(
        "<table>\n<tr><th>from</th><th>via</th><th colspan='2'>state</th><th>fate</th></tr>\n");
    for (RecordedSearch.Entry thread : step.threads) {
      String boxes =
          thread.route().stream()
              .map(state -> Integer.toString(automaton.boxOf(state)))
              .collect(Collectors.joining(" "));
      out.append("<tr class='" + outcome(thread) + "' data-route='" + boxes + "'");
      out.append(" data-box='" + automaton.boxOf(thread.state()) + "'>");
      element("td", Integer.toString(thread.start()));
      element("td", RecordedSearch.route(thread, MAX_ROUTE));
      element("td", Integer.toString(thread.state()));
      element("td", trace.label(thread.state()));
      element("td", trace.describeFate(step, thread));
      out.append("</tr>\n");
    }
    out.append("</table>");
    if (step.omitted > 0) {
      element("p", "and " + Wording.count(step.omitted, "more thread"));
    }
    out.append("</section>\n");
  }

  private static String outcome(RecordedSearch.Entry thread) {
    return switch (thread.fate()) {
      case ADVANCES -> "advances";
      case MATCHES -> "matches";
      case NOT_CHOSEN, OUTRANKED -> "dies untried";
      default -> "dies";
    };
  }

  private void element(String tag, String text) {
    out.append('<').append(tag).append('>').append(escape(text)).append("</" + tag + ">");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(TracePage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
