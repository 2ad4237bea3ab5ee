package dev.lockstep.fuzz.internal.foreign;

import static java.util.stream.Collectors.joining;

import dev.lockstep.Pattern;
import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine;
import dev.lockstep.fuzz.internal.generate.Vocabulary;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Perl, through the script {@code peer.pl}, which describes the requests and the replies. */
public final class PerlEngine implements Engine {
  /** How the script compiles a pattern. */
  enum Mode {
    PLAIN,
    /** With every warning as an error, and the rules of {@code use re 'strict'}. */
    STRICT,
    /** As the second branch, after code, so that Perl rules out no start in advance. */
    UNOPTIMIZED
  }

  private static final String REFUSED = "refused";

  private final PeerProcess perl =
      new PeerProcess(
          List.of("perl", "-e", PeerProcess.script("peer.pl")),
          "install Perl 5.36 or later",
          Duration.ofSeconds(1));

  public PerlEngine() {
    // The first request also waits for Perl to start, which can take a while on a busy machine.
    List<Query> probe = List.of(new Query("ab", 0));
    if (IntStream.range(0, 5)
        .noneMatch(tries -> find("b", 0, probe).contains(Answer.match(1, 2)))) {
      close();
      throw new IllegalArgumentException("perl does not work here; install Perl 5.36 or later");
    }
  }

  @Override
  public String name() {
    return "perl";
  }

  @Override
  public Syntax syntax() {
    return Syntax.PERL;
  }

  @Override
  public List<Answer> find(String regex, int flags, List<Query> queries) {
    return find(regex, flags, Mode.PLAIN, queries);
  }

  /** The disputed search again, with a pattern that means the same. */
  Answer find(Dispute dispute, String regex, Mode mode) {
    List<Query> query = List.of(new Query(dispute.text(), dispute.from()));
    return find(regex, dispute.source().flags(), mode, query).get(0);
  }

  private List<Answer> find(String regex, int flags, Mode mode, List<Query> queries) {
    return ask(regex, flags, mode, queries)
        .map(
            lines ->
                IntStream.range(0, queries.size())
                    .mapToObj(i -> answer(lines.get(i), queries.get(i).text()))
                    .toList())
        .orElse(Collections.nCopies(queries.size(), Answer.SKIPPED));
  }

  /** Perl's reason for refusing a pattern. */
  Optional<String> refusal(Case c, Mode mode) {
    return ask(c.regex(), c.flags(), mode, List.of(new Query("", 0)))
        .map(lines -> lines.get(0))
        .filter(line -> line.startsWith(REFUSED));
  }

  @Override
  public Optional<String> departure(Case c, int from, Answer theirs, Answer lockstep) {
    return PerlDepartures.of(this, new Dispute(this, c, from, theirs, lockstep));
  }

  @Override
  public void close() {
    perl.close();
  }

  private Optional<List<String>> ask(String regex, int flags, Mode mode, List<Query> queries) {
    StringBuilder request = new StringBuilder(mode + ":" + letters(flags) + ":" + numbers(regex));
    for (Query query : queries) {
      request.append(';').append(query.text().codePointCount(0, query.from()));
      request.append(':').append(numbers(query.text()));
    }
    return perl.ask(request.append('\n').toString());
  }

  private static String letters(int flags) {
    return ((flags & Pattern.CASE_INSENSITIVE) == 0 ? "" : "i")
        + ((flags & Pattern.MULTILINE) == 0 ? "" : "m")
        + ((flags & Pattern.DOTALL) == 0 ? "" : "s")
        + ((flags & Pattern.COMMENTS) == 0 ? "" : "x");
  }

  private static String numbers(String text) {
    return text.codePoints().mapToObj(Integer::toString).collect(joining(" "));
  }

  private static Answer answer(String line, String text) {
    List<String> words = Vocabulary.words(line);
    return switch (words.get(0)) {
      case "none" -> Answer.NO_MATCH;
      case REFUSED -> Answer.REFUSED;
      case "failed" -> Answer.SKIPPED;
      default ->
          Answer.match(
              words.stream()
                  .mapToInt(Integer::parseInt)
                  .map(offset -> offset < 0 ? -1 : text.offsetByCodePoints(0, offset))
                  .toArray());
    };
  }
}
