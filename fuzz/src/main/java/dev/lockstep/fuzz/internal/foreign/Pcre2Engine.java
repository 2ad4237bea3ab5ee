package dev.lockstep.fuzz.internal.foreign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.Pattern;
import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** PCRE2's 16-bit library in UTF mode, through {@code pcre2test}. */
public final class Pcre2Engine implements Engine {
  private static final String SUBJECT_INDENT = "    ";
  // An ovector of 0 is as large as the pattern needs. The UTF check would hide text before the
  // offset from a nested lookbehind.
  private static final String SUBJECT_MODIFIERS = "ovector=0,no_utf_check,match_limit=200000";

  private final PeerProcess pcre2test =
      new PeerProcess(
          List.of("pcre2test", "-q", "-16"),
          "install it (on Debian, the package pcre2-utils)",
          Duration.ofSeconds(10));

  public Pcre2Engine() {
    if (!find("b", 0, "", List.of(new Query("ab", 0))).equals(List.of(Answer.match(1, 2)))) {
      close();
      throw new IllegalArgumentException(
          "pcre2test does not work here; it needs PCRE2's 16-bit library, with Unicode support");
    }
  }

  @Override
  public String name() {
    return "pcre2";
  }

  @Override
  public Syntax syntax() {
    return Syntax.PCRE;
  }

  @Override
  public List<Answer> find(String regex, int flags, List<Query> queries) {
    return find(regex, flags, "", queries);
  }

  /** The disputed search again, with more of pcre2test's modifiers. */
  Answer find(Dispute dispute, String modifiers) {
    List<Query> query = List.of(new Query(dispute.text(), dispute.from()));
    return find(dispute.regex(), dispute.source().flags(), "," + modifiers, query).get(0);
  }

  /** PCRE2's reason for refusing a pattern. */
  Optional<String> refusal(Case c) {
    return pcre2test.ask(request(c.regex(), c.flags(), "", List.of())).flatMap(Pcre2Engine::error);
  }

  private static Optional<String> error(List<String> lines) {
    return lines.stream().filter(line -> line.startsWith("Failed: error")).findFirst();
  }

  @Override
  public Optional<String> departure(Case c, int from, Answer theirs, Answer lockstep) {
    return Pcre2Departures.of(this, new Dispute(this, c, from, theirs, lockstep));
  }

  @Override
  public void close() {
    pcre2test.close();
  }

  private List<Answer> find(String regex, int flags, String modifiers, List<Query> queries) {
    List<Query> asked = queries.stream().filter(query -> isDefined(regex, query.text())).toList();
    Optional<List<String>> reply =
        hasLoneSurrogate(regex)
            ? Optional.empty()
            : pcre2test.ask(request(regex, flags, modifiers, asked));
    if (reply.isEmpty()) {
      return Collections.nCopies(queries.size(), Answer.SKIPPED);
    }
    List<List<String>> sections = sections(reply.get());
    if (error(sections.get(0)).isPresent()) {
      return Collections.nCopies(queries.size(), Answer.REFUSED);
    }
    List<Answer> answers = new ArrayList<>();
    int section = 1;
    for (Query query : queries) {
      answers.add(
          isDefined(regex, query.text())
              ? answer(sections.get(section++), query.text())
              : Answer.SKIPPED);
    }
    return answers;
  }

  /** PCRE2 rejects a lone surrogate, and promises nothing once {@code \C} has split a pair. */
  private static boolean isDefined(String regex, String text) {
    return regex.contains("\\C")
        ? text.chars().noneMatch(unit -> Character.isSurrogate((char) unit))
        : !hasLoneSurrogate(text);
  }

  private static boolean hasLoneSurrogate(String text) {
    return text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE);
  }

  private static String request(String regex, int flags, String modifiers, List<Query> queries) {
    StringBuilder request = new StringBuilder("/");
    request.append(HexFormat.of().formatHex(regex.getBytes(UTF_8)));
    request.append("/hex,utf,allcaptures,allaftertext").append(modifiers);
    request.append((flags & Pattern.CASE_INSENSITIVE) == 0 ? "" : ",caseless");
    request.append((flags & Pattern.MULTILINE) == 0 ? "" : ",multiline");
    request.append((flags & Pattern.DOTALL) == 0 ? "" : ",dotall");
    request.append((flags & Pattern.COMMENTS) == 0 ? "" : ",extended");
    for (Query query : queries) {
      request.append('\n').append(SUBJECT_INDENT);
      for (int c : query.text().codePoints().toArray()) {
        if (c < 0x80 && Character.isLetterOrDigit(c)) {
          request.append((char) c);
        } else {
          request.append("\\x{").append(Integer.toHexString(c)).append('}');
        }
      }
      request.append("\\=" + SUBJECT_MODIFIERS + ",offset=").append(query.from());
    }
    return request.append("\n\n" + PeerProcess.END + "\n").toString();
  }

  /** pcre2test echoes its input: this is what follows the pattern, and then each subject. */
  private static List<List<String>> sections(List<String> reply) {
    List<List<String>> sections = new ArrayList<>(List.of(new ArrayList<>()));
    for (String line : reply) {
      if (line.startsWith(SUBJECT_INDENT)) {
        sections.add(new ArrayList<>());
      } else if (!line.isEmpty()) {
        sections.get(sections.size() - 1).add(line);
      }
    }
    return sections;
  }

  /**
   * pcre2test prints no offsets, but for each group a line {@code "1: text"} and, if it is set, a
   * line {@code "1+ text after it"}. Their lengths give the offsets.
   */
  private static Answer answer(List<String> lines, String text) {
    if (lines.equals(List.of("No match"))) {
      return Answer.NO_MATCH;
    } else if (lines.isEmpty() || !lines.get(0).startsWith(" 0:")) {
      return Answer.SKIPPED;
    }
    int[] columns = printedColumns(text);
    List<Integer> bounds = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String label = "%2d+ ".formatted(bounds.size() / 2);
      if (i + 1 < lines.size() && lines.get(i + 1).startsWith(label)) {
        int length = lines.get(i).length() - label.length();
        int end = columns[text.length()] - (lines.get(++i).length() - label.length());
        bounds.add(Arrays.binarySearch(columns, end - length));
        bounds.add(Arrays.binarySearch(columns, end));
      } else {
        bounds.addAll(List.of(-1, -1));
      }
    }
    return new Answer(Answer.Kind.MATCH, bounds);
  }

  /** For each index, how many columns pcre2test takes to print the text before it. */
  private static int[] printedColumns(String text) {
    int[] columns = new int[text.length() + 1];
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      int digits = Math.max(2, Integer.toHexString(c).length());
      int width = c >= ' ' && c <= '~' ? 1 : "\\x{}".length() + digits;
      int next = at + Character.charCount(c);
      columns[at + 1] = columns[at] + 1;
      columns[next] = columns[at] + width;
      at = next;
    }
    return columns;
  }
}
