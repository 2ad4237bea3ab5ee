package dev.lockstep.cli.scan.inputs;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import dev.lockstep.cli.scan.usage.Call;
import dev.lockstep.cli.scan.usage.Inventory;
import dev.lockstep.cli.scan.usage.Site;
import dev.lockstep.cli.scan.usage.Usage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;

/** Reads text files: one pattern a line, or the agent's JSON Lines. */
final class PatternLists {
  /** No pattern begins like this, since a brace must follow something and hold a number. */
  private static final Pattern JSON_START = Pattern.compile("\\s*\\{\\s*\"");

  /** A line of a stack trace, with or without its loader and module. */
  private static final Pattern CALLER =
      Pattern.compile(
          "(?:[^/(]*/){0,2}?(?<class>[^/(]+(?:/0x\\w+)?)\\.(?<method>[^.(]+)"
              + "(?:\\((?:(?<file>[^:]*\\.\\w+)(?::(?<line>\\d{1,9}))?|.*)\\))?");

  private record Entry(Usage usage, Site site) {}

  private PatternLists() {}

  /** Adds the patterns of a file. Those of a plain list are taken to be used by {@code call}. */
  static void read(
      List<String> lines,
      String name,
      Call call,
      Inventory inventory,
      BiConsumer<String, IOException> failures) {
    String first = lines.stream().filter(line -> !line.isBlank()).findFirst().orElse("");
    boolean json = JSON_START.matcher(first).lookingAt();
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      Site site = Site.inList(name, i + 1);
      if (json && !line.isBlank()) {
        try {
          JsonFields fields = new JsonFields(line);
          entries.add(new Entry(fields.usage(), siteOf(fields.text("caller"), site)));
        } catch (IOException malformed) {
          failures.accept(site.toString(), malformed);
        }
      } else if (!json && !line.isEmpty()) {
        inventory.add(new Usage(line, 0, call), site);
      }
    }
    addUnlessSearched(entries, inventory);
  }

  /** That a pattern was compiled says nothing more once it is known how it was searched. */
  private static void addUnlessSearched(List<Entry> entries, Inventory inventory) {
    Set<Usage> searched = new HashSet<>();
    for (Entry entry : entries) {
      if (entry.usage().call() != Call.COMPILE) {
        searched.add(entry.usage().withCall(Call.COMPILE));
      }
    }
    for (Entry entry : entries) {
      if (!searched.contains(entry.usage())) {
        inventory.add(entry.usage(), entry.site());
      }
    }
  }

  private static Site siteOf(String caller, Site inFile) {
    Matcher frame = CALLER.matcher(caller);
    if (!frame.matches()) {
      return inFile;
    }
    return new Site(
        inFile.input(),
        Objects.requireNonNull(frame.group("class")),
        Objects.requireNonNull(frame.group("method")),
        Objects.requireNonNullElse(frame.group("file"), ""),
        Integer.parseInt(Objects.requireNonNullElse(frame.group("line"), "0")));
  }
}
