package dev.lockstep.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LinksTest {
  private static final Pattern CODE = Pattern.compile("``.+?``|`[^`]+`");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)");
  private static final Pattern HEADING = Pattern.compile("#+ (.*)");
  private static final Pattern ID = Pattern.compile("<a id=\"([^\"]+)\"");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N} _-]");

  @ParameterizedTest
  @MethodSource("dev.lockstep.docs.Page#all")
  void eachLeadsToAFileAndAHeading(Page page) {
    assertThat(broken(page)).as("broken links in %s", page).isEmpty();
  }

  @Test
  void aMissingFileOrHeadingIsFound() {
    List<String> lines =
        List.of(
            "# `A`, b", "[1](#a-b) [2](#b) [3](none.md) `[x](y)`", "[4](LICENSE) [5](README.md#x)");
    assertThat(broken(Page.parse(Page.ROOT.resolve("new.md"), lines)))
        .containsExactly("#b", "none.md", "README.md#x");
  }

  @Test
  void theReadmeLeadsToEveryPage() throws IOException {
    assertThat(links(Page.read(Page.ROOT.resolve("README.md"))))
        .containsAll(
            Page.all().stream()
                .map(page -> page.toString().replace('\\', '/'))
                .filter(name -> name.startsWith("docs/"))
                .toList());
  }

  private static List<String> links(Page page) {
    return page.prose().stream()
        .flatMap(line -> LINK.matcher(CODE.matcher(line).replaceAll("code")).results())
        .map(link -> link.group(1))
        .toList();
  }

  private static List<String> broken(Page page) {
    return links(page).stream().filter(link -> !resolves(page, link)).toList();
  }

  private static boolean resolves(Page page, String link) {
    int hash = link.indexOf('#');
    if (hash < 0) {
      return Files.exists(page.path().resolveSibling(link));
    }
    String anchor = link.substring(hash + 1);
    if (hash == 0) {
      return anchors(page).contains(anchor);
    }
    Path file = page.path().resolveSibling(link.substring(0, hash));
    return Page.isPage(file) && Files.exists(file) && anchors(Page.read(file)).contains(anchor);
  }

  /** As GitHub names them: a heading that repeats gets a number. */
  private static Set<String> anchors(Page page) {
    Set<String> anchors = new HashSet<>();
    for (String line : page.prose()) {
      ID.matcher(line).results().forEach(id -> anchors.add(id.group(1)));
      Matcher heading = HEADING.matcher(line);
      if (heading.matches()) {
        String words = PUNCTUATION.matcher(heading.group(1)).replaceAll("");
        String name = words.toLowerCase(Locale.ROOT).replace(' ', '-');
        int repeats = 0;
        while (!anchors.add(repeats == 0 ? name : name + "-" + repeats)) {
          repeats++;
        }
      }
    }
    return anchors;
  }
}
