package dev.lockstep.cli.replace;

import dev.lockstep.MatchLimitException;
import dev.lockstep.PatternSet;
import dev.lockstep.Utf8Matcher;
import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.input.LenientUtf8;
import dev.lockstep.cli.input.Rewriter;
import dev.lockstep.cli.input.TextInput;
import dev.lockstep.cli.lines.BlockFilter;
import dev.lockstep.cli.lines.LinePatterns;
import dev.lockstep.cli.lines.MatchExtent;
import dev.lockstep.cli.lines.SpanningMatches;
import dev.lockstep.cli.terminal.Escapes;
import dev.lockstep.cli.terminal.Failures;
import dev.lockstep.cli.terminal.Terminal;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Replaces the matches in a file. Line ends are part of none, unless matches run across lines. */
final class FileReplacer {
  private final LinePatterns pattern;
  private final BlockFilter filter;
  private final ReplacementTemplate template;
  private final @Nullable PatternSet acrossLines;

  FileReplacer(String regex, String replacement, PatternOptions options, boolean spansLines) {
    pattern = new LinePatterns(List.of(regex), MatchExtent.ANY_PART, options);
    acrossLines = spansLines ? SpanningMatches.checked(pattern.acrossLines()) : null;
    filter = new BlockFilter(List.of(regex), options);
    int groupCount = pattern.get(0).matcher("").groupCount();
    template = new ReplacementTemplate(replacement, groupCount, pattern.get(0).namedGroups());
  }

  /** Writes the edited file in its own encoding. */
  EditSummary copy(TextInput input, OutputStream out) throws IOException {
    return rewrite(input, input.rewriteTo(out), out);
  }

  /** Shows the edited text on a terminal, which wants UTF-8 and no control characters. */
  EditSummary show(TextInput input, Terminal terminal) throws IOException {
    return rewrite(input, new Display(terminal), terminal.out());
  }

  private EditSummary rewrite(TextInput input, Rewriter out, Flushable sink) throws IOException {
    EditSummary edits = new EditSummary();
    if (acrossLines != null) {
      new SpanReplacer(acrossLines, template, input).rewrite(out, sink, edits);
    } else {
      rewriteLines(input, out, sink, edits);
    }
    out.finish();
    return edits;
  }

  private void rewriteLines(TextInput input, Rewriter out, Flushable sink, EditSummary edits)
      throws IOException {
    String lineEnd = "";
    for (Block block = input.next(); block != null; block = input.next()) {
      lineEnd = lineEnd.isEmpty() ? block.firstLineEnd() : lineEnd;
      rewrite(block, lineEnd, out, edits);
      // The next read may wait on a pipe.
      sink.flush();
    }
  }

  private void rewrite(Block block, String lineEnd, Rewriter out, EditSummary edits)
      throws IOException {
    int done = 0;
    filter.scan(block);
    int start = filter.nextCandidate(block, 0);
    try {
      while (start < block.length()) {
        int end = block.lineEnd(start);
        Utf8Matcher match = pattern.matcher(0, block.bytes(), start, end);
        while (match.find()) {
          out.keep(block, done, start + match.start());
          done = start + match.end();
          byte[] replacement = template.expand((group, name) -> bytes(match, group, name), lineEnd);
          edits.add(block, start + match.start(), done, replacement);
          out.replace(block, start + match.start(), done, replacement);
        }
        start = filter.nextCandidate(block, block.nextLine(end));
      }
    } catch (MatchLimitException | OutOfMemoryError failure) {
      throw Failures.atLine(block.lineNumber(start), failure);
    }
    out.keep(block, done, block.length());
  }

  private static byte[] bytes(Utf8Matcher match, int group, @Nullable String name) {
    byte[] bytes = name == null ? match.group(group) : match.group(name);
    return bytes == null ? new byte[0] : bytes;
  }

  private record Display(Terminal terminal) implements Rewriter {
    @Override
    public void keep(Block block, int from, int to) {
      print(block.decode(from, to), block);
    }

    @Override
    public void replace(Block block, int from, int to, byte[] utf8) {
      print(LenientUtf8.decode(utf8, 0, utf8.length), block);
    }

    private void print(String text, Block block) {
      terminal.print(Escapes.keepingLayout(text.replace(block.usesLf() ? "\r\n" : "\r", "\n")));
    }
  }
}
