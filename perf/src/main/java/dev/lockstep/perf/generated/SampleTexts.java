package dev.lockstep.perf.generated;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes up texts. The seed is fixed, so every run measures the same ones. */
final class SampleTexts {
  /** Letters repeat roughly as often as they occur in the language. */
  private static final String LATIN = "eeeeeeetttttaaaaooooiiiinnnnssshhhrrrddllcumwfgypbvk";

  private static final String CYRILLIC = "оооооееееаааиииннтттссррввллккмдпуяыгзбч";

  private final Random random = new Random(1);

  String latinProse(int lines) {
    return prose(lines, LATIN, "Winter Garden", "Harbour Bridge", "Quiet Meadow");
  }

  String cyrillicProse(int lines) {
    return prose(lines, CYRILLIC, "Зимний Сад", "Тихий Луг");
  }

  String log(int lines) {
    return lines(
        lines,
        () ->
            String.format(
                Locale.ROOT,
                "%s %s [worker-%d] from %s user=%s note=\"%s \\\"%s\\\"\" took=%d.%d",
                timestamp(),
                oneOf("INFO", "INFO", "INFO", "DEBUG", "WARN", "ERROR"),
                random.nextInt(16),
                address(),
                word(),
                word(),
                word(),
                random.nextInt(900),
                random.nextInt(10)));
  }

  /** What a form or a request carries: one short value a line. */
  String fields(int lines) {
    return lines(
        lines,
        () ->
            oneOf(
                word() + "." + word() + "@" + word() + ".example",
                new UUID(random.nextLong(), random.nextLong()).toString(),
                "https://" + word() + ".example/" + word() + "?id=" + random.nextInt(10_000),
                "Pw" + word() + random.nextInt(1000),
                timestamp(),
                address()));
  }

  /** Lines in the style of user agents, of which most name one of the products. */
  String agents(int lines, List<String> products) {
    return lines(
        lines,
        () ->
            String.format(
                Locale.ROOT,
                "Mozilla/5.0 (%s; %s %d) %s/%d.%d like %s",
                word(),
                word(),
                random.nextInt(20),
                random.nextInt(10) == 0 ? word() : products.get(random.nextInt(products.size())),
                random.nextInt(100),
                random.nextInt(10),
                word()));
  }

  /** Lines in the style of Markdown. */
  String markup(int lines) {
    return lines(
        lines,
        () ->
            oneOf("", "", "", "## ", "- ", "  " + random.nextInt(20) + ". ", "```")
                + words(random.nextInt(8))
                + oneOf("", "", " *" + word() + "*", " [" + word() + "](/" + word() + ")"));
  }

  /** What a server says of itself, in the shapes that {@link #fingerprints} knows or in none. */
  String banners(int lines, List<String> products) {
    return lines(
        lines,
        () -> {
          String product = products.get(random.nextInt(products.size()));
          String version = random.nextInt(10) + "." + random.nextInt(30);
          return oneOf(
              product + "/" + version + " (" + word() + ")",
              word() + ".example " + product + " server (Version " + version + ") ready",
              product.toUpperCase(Locale.ROOT) + "-httpd " + version,
              words(4));
        });
  }

  /** Three rules for each product: anchored, after a host name, and in any case. */
  static List<String> fingerprints(List<String> products) {
    return products.stream()
        .flatMap(
            product ->
                Stream.of(
                    "^" + product + "/([\\d.]+)(?: \\(([^)]+)\\))?$",
                    "^(\\S{1,64}) " + product + " server \\(Version ([\\d.]+)\\)",
                    "(?i)" + product + "[ -]?(?:httpd|ftpd)(?: v?(\\d[\\w.]*))?"))
        .toList();
  }

  List<String> longWords(int count) {
    return Stream.generate(this::word)
        .filter(word -> word.length() >= 6)
        .distinct()
        .limit(count)
        .toList();
  }

  String letters(int count, String alphabet) {
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < count; i++) {
      letters.append(alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return letters.toString();
  }

  private String prose(int lines, String letters, String... rarePhrases) {
    Supplier<String> token = () -> random.nextInt(400) == 0 ? oneOf(rarePhrases) : word(letters);
    return lines(
        lines, () -> Stream.generate(token).limit(10).collect(Collectors.joining(" ", "", ".")));
  }

  private static String lines(int count, Supplier<String> line) {
    return Stream.generate(line).limit(count).collect(Collectors.joining("\n", "", "\n"));
  }

  private String words(int count) {
    return Stream.generate(this::word).limit(count).collect(Collectors.joining(" "));
  }

  private String word() {
    return word(LATIN);
  }

  private String word(String alphabet) {
    return letters(2 + random.nextInt(1 + random.nextInt(12)), alphabet);
  }

  private String timestamp() {
    return Instant.ofEpochSecond(1_700_000_000L + random.nextInt(100_000_000)).toString();
  }

  private String address() {
    return "192.0.2." + random.nextInt(256);
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
