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

/** Node.js, through the script {@code peer.js}, which describes the requests and the replies. */
public final class NodeEngine implements Engine {
  private static final String HOW_TO_INSTALL = "install Node.js 24 or later";

  private final Syntax syntax;
  private final PeerProcess node =
      new PeerProcess(
          List.of("node", "-e", PeerProcess.script("peer.js")),
          HOW_TO_INSTALL,
          Duration.ofSeconds(1));

  public NodeEngine(Syntax syntax) {
    this.syntax = syntax;
    // The first request also waits for node to start. Older ones lack modifiers and shared names.
    List<Query> probe = List.of(new Query("aB", 0));
    Answer expected = Answer.match(1, 2, -1, -1, 1, 2);
    if (IntStream.range(0, 5)
        .noneMatch(tries -> find("(?<n>c)|(?<n>(?i:b))", 0, probe).contains(expected))) {
      close();
      throw new IllegalArgumentException(
          "node does not read ECMAScript 2025 here; " + HOW_TO_INSTALL);
    }
  }

  @Override
  public String name() {
    return "node";
  }

  @Override
  public Syntax syntax() {
    return syntax;
  }

  @Override
  public List<Answer> find(String regex, int flags, List<Query> queries) {
    StringBuilder request = new StringBuilder(letters(flags) + ":" + numbers(regex));
    for (Query query : queries) {
      request.append(';').append(query.from()).append(':').append(numbers(query.text()));
    }
    return node.ask(request.append('\n').toString())
        .map(lines -> lines.stream().map(NodeEngine::answer).toList())
        .orElse(Collections.nCopies(queries.size(), Answer.SKIPPED));
  }

  @Override
  public Optional<String> departure(Case c, int from, Answer theirs, Answer lockstep) {
    return NodeDepartures.of(new Dispute(this, c, from, theirs, lockstep));
  }

  @Override
  public void close() {
    node.close();
  }

  private String letters(int flags) {
    return ((flags & Pattern.CASE_INSENSITIVE) == 0 ? "" : "i")
        + ((flags & Pattern.MULTILINE) == 0 ? "" : "m")
        + ((flags & Pattern.DOTALL) == 0 ? "" : "s")
        + (syntax == Syntax.ECMASCRIPT_UNICODE ? "u" : "");
  }

  private static String numbers(String text) {
    return text.chars().mapToObj(Integer::toString).collect(joining(" "));
  }

  private static Answer answer(String line) {
    return switch (line) {
      case "none" -> Answer.NO_MATCH;
      case "refused" -> Answer.REFUSED;
      case "failed" -> Answer.SKIPPED;
      default ->
          Answer.match(Vocabulary.words(line).stream().mapToInt(Integer::parseInt).toArray());
    };
  }
}
